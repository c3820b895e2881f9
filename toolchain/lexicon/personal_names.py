"""The titles and given names that show a person's sex.

Names that are common for both sexes, such as Robin, Andrea and Jean, are left out.
"""

import unicodedata

_TITLES = {
    "male": """
        mr mister sir lord king prince uncle emperor duke earl count baron father brother pope
        monsieur herr signor sheikh sultan tsar
    """,
    "female": """
        mrs ms miss madam madame lady queen princess aunt empress duchess countess baroness dame
        mother sister mademoiselle frau signora
    """,
}
_GIVEN_NAMES = {
    "male": """
        aaron abdul abdullah abraham adam adolf adrian ahmad ahmed akira alan albert alberto
        alejandro alessandro alexander alexei alfonso alfred ali allen anders andre andreas
        andrei andrew andrzej andy angelo anthony anton antoine antonio archibald arnold arthur
        augustus barack barry bart ben benjamin bernard bert bill billy bjorn bob boris brad
        brandon brian bruce bruno bryan carl carlo carlos cecil charles christian christoph
        christopher clarence claudio clive colin craig cyril dan daniel danny dave david dennis
        derek dick diego dieter dirk dmitri dominic donald douglas duncan dylan edgar edmund
        eduardo edward edwin emil emmanuel enrico enrique eric erik ernest ernst ethan eugene
        felipe felix ferdinand fernando fidel francesco francis francisco francois frank franz
        fred frederick friedrich fritz gabriel gary geoffrey georg george gerald gerard gerhard
        gilbert giorgio giovanni giuseppe gordon graham greg gregory guillermo gustav hamid hans
        harold harry hassan heinrich helmut hendrik henk henri henrik henry herbert herman
        hiroshi horace howard hugh hugo hussein ian ibrahim igor isaac ivan jack jacob jacques
        jake james jason javier jeff jeffrey jeremy jerome jerry jim jimmy joachim joao joe
        johan johann johannes john johnny jonathan jorge jose josef joseph joshua juan julian
        julio julius jurgen justin karl keith ken kenji kenneth kevin khalid klaus kurt larry
        lars lawrence leo leon leonard leonardo lewis liam lorenzo louis luca lucas ludwig luigi
        luis luke mahmoud malcolm manuel marc marcel marco marcus mario mark martin massimo matt
        matteo matthew matthias maurice mehmet michael michel mick miguel mike mikhail mohamed
        mohammad mohammed muhammad mustafa nathan nathaniel neil nicholas nick nicolas nigel
        nikolai noah norman olaf oliver omar oscar otto pablo paolo patrick paul pavel pedro
        pete peter phil philip philippe pierre piet pieter pietro piotr rafael rahul rajesh
        ralph ramon raul raymond reginald ricardo richard rick robert roberto rodney roger
        roland ronald roy rudolf rupert russell ryan salvatore samuel sanjay scott sean
        sebastian sergei sergio silvio simon stanley stefan stefano stephen steve steven stuart
        sven takeshi ted theodore thomas tim timothy todd tom tommy tony trevor victor viktor
        vincent vladimir walter wayne werner wilhelm willem william winston wolfgang xavier yuri
        yusuf
    """,
    "female": """
        abigail ada adele agatha agnes agnieszka aisha akiko alexandra alice alicia alison
        amanda amelia amina amy ana anastasia angela anita anja anke ann anna anne anneke
        annette annie astrid audrey barbara beatrice beatrix becky bella bertha beth betsy betty
        birgit brenda bridget brigitte camilla carla carmen carol caroline carolyn catherine
        cathy cecilia charlotte chiara chloe christina christine cindy claire clara claudia
        constance cristina cynthia daisy daniela deborah denise diana diane dolores donna dora
        doris dorothy edith eileen elaine eleanor elena elisa elisabeth eliza elizabeth elke
        ella ellen elsa emily emma erica erika esther ethel eva eve fanny fatima femke fiona
        florence frances francesca frieda gabriela gertrude gina giovanna gisela giulia gloria
        grace greta gudrun gwen hanna hannah harriet heather heidi helen helena helga henrietta
        hilda hillary holly ilse indira ines inge ingrid irene irina iris isabel isabella
        isabelle jacqueline jane janet janice jennifer jenny jessica jill joan joanna joanne
        johanna josephine joyce judith judy julia julie juliet karen karin kate katharine
        katherine kathleen kathryn kathy katie katja keiko kirsten laura lauren leila lena
        liesbeth lily linda lisa liz lois louisa louise lucia lucy lydia mabel madeleine maggie
        marcia margaret margarita margot maria marian marianne marie marijke marilyn marina
        marjorie marta martha martina mary matilda maud maureen megan melanie melissa mercedes
        mia michelle mildred miriam molly monica monika nadia nancy naomi natalia natalie
        natasha nicole nina nora olga olivia pamela paola patricia paula pauline peggy penelope
        petra phoebe phyllis pilar polly priscilla priya rachel rebecca renate rita rosa rose
        rosemary ruth sabine sally samantha sandra sara sarah saskia sharon sheila shirley
        sigrid silvia sofia sonia sonja sophia sophie stella stephanie sue susan susanna susanne
        suzanne svetlana sylvia tamara tanya tatiana teresa theresa tina ulrike ursula valentina
        valerie vanessa vera veronica victoria viola violet virginia wendy yoko yvonne zainab
        zoe
    """,
}
_SEX_OF_TITLE = {title: sex for sex, titles in _TITLES.items() for title in titles.split()}
_SEX_OF_NAME = {name: sex for sex, names in _GIVEN_NAMES.items() for name in names.split()}


def sex_of_title(word: str) -> str | None:
    """
    >>> sex_of_title("Mrs."), sex_of_title("Dr.")
    ('female', None)
    """
    return _SEX_OF_TITLE.get(word.lower().rstrip("."))


def sex_of_given_name(word: str) -> str | None:
    """
    >>> sex_of_given_name("José"), sex_of_given_name("Robin")
    ('male', None)
    """
    letters = unicodedata.normalize("NFD", word.lower())
    return _SEX_OF_NAME.get("".join(c for c in letters if not unicodedata.combining(c)))
