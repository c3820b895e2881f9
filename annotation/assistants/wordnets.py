"""Translating WordNet as a job, whose proposals people validate against the glosses."""

from collections.abc import Generator, Iterator

from annotation.accounts.models import User
from annotation.assistants.resources import required
from annotation.models import ROWS_A_QUERY, Job, Proposal
from annotation.scheduling.jobs import start
from toolchain.assistants.wordnet_translation.e_sets import Translator
from toolchain.formats.wordnets import WRITERS
from toolchain.lexicon.morphology import WORD_CLASSES
from toolchain.lexicon.wordnet import synset_of
from toolchain.text.decoding import language_code


def _translator(language: str) -> Translator:
    return Translator(required(f"dictionary-en-{language}"), required(f"dictionary-{language}-en"))


def start_translating(admin: User, language: str) -> Job:
    """Start a job that proposes a language's synsets. It refuses at once without dictionaries."""
    _translator(language := language_code(language))
    title = f"Translate WordNet into {language}"
    return start(
        Job.Kind.WORDNET,
        title,
        admin,
        len(WORD_CLASSES),
        language=language,
        what=Proposal.Kind.SYNSETS,
    )


def run(job: Job) -> Generator[int, None, None]:
    """Propose synsets a word class at a time. One that was proposed before is not asked again."""
    shared = {"kind": Proposal.Kind.SYNSETS, "languages": f"en-{job.parameters['language']}"}
    translator = _translator(job.parameters["language"])
    known = set(Proposal.objects.filter(**shared).values_list("first", flat=True))
    for done, word_class in enumerate(WORD_CLASSES, start=1):
        proposals = [
            Proposal(
                **shared,
                job=job,
                score=score,
                first=synset.name,
                second=", ".join(words),
                reason=f"{', '.join(synset.lemmas).replace('_', ' ')}: {synset.gloss}",
            )
            for synset, words, score in translator.all_translated(word_class)
            if synset.name not in known
        ]
        Proposal.objects.bulk_create(proposals, batch_size=ROWS_A_QUERY)
        yield done


def exported(language: str, to: str) -> Iterator[str]:
    """A language's accepted synsets as a wordnet file, piece by piece."""
    accepted = Proposal.objects.filter(
        kind=Proposal.Kind.SYNSETS, languages=f"en-{language}", state=Proposal.State.ACCEPTED
    )
    wordnet = {
        synset: tuple(words.split(", "))
        for name, words in accepted.order_by("first").values_list("first", "second")
        if (synset := synset_of(name))
    }
    return WRITERS[to].write(wordnet, language)
