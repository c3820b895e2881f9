from annotation.accounts.models import User
from annotation.accounts.services import add_user
from bows.prepared_queries import prepared


@prepared
def people(after, name, *, columns=()):
    found = User.objects.filter(pk__gt=after, is_active=True).exclude(username=name).order_by("pk")
    return found.values_list(*columns) if columns else found


def test_a_prepared_query_gives_what_the_plain_one_does(db):
    ada, bo, cy = (add_user(name, "expert") for name in ("ada", "bo", "cy"))
    assert people(0, "bo") == [ada, cy]
    assert people(ada.pk, "%s'") == [bo, cy]
    columns = ("date_joined", "is_active", "username")
    assert people(0, "", columns=columns) == list(User.objects.order_by("pk").values_list(*columns))


def test_it_sees_later_rows_and_takes_any_number(db):
    assert people(0, "") == []
    ada = add_user("ada", "expert")
    assert (people(-(10**30), ""), people(10**30, "")) == ([ada], [])
