from playwright.sync_api import expect

from tests.browser.actions import correct, expect_settled, pick, tag
from tests.browser.conftest import sign_in_as_owner


def test_a_failed_save_is_retried_once_and_then_left_to_the_person(open_text):
    page = open_text("I saw her duck.", "sentences")
    attempts = []
    page.route("**/bows/?*", lambda route: attempts.append(route.abort()))
    pick(page, "saw", "pos", "NN")
    expect(tag(page, "saw", "pos")).to_have_text("NN")
    expect(page.locator("#saving")).to_have_text("Not saved")
    expect(tag(page, "saw", "pos")).to_contain_class("failed")
    assert (len(attempts), page.bows()) == (2, [])

    page.unroute("**/bows/?*")
    page.get_by_role("button", name="Try again").click()
    expect_settled(page)
    assert len(page.bows()) == 1


def test_a_save_whose_answer_is_lost_is_stored_once(open_text):
    page = open_text("I saw her duck.", "sentences")

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/bows/?*", lose_the_answer, times=1)
    correct(page, "saw", "pos", "NN")
    assert len(page.bows()) == 1


def test_the_page_says_when_no_worker_is_running(browser, deploy, new_page):
    with deploy("team") as team:
        sign_in_as_owner(browser, team)
        team.stop("worker")
        page = new_page(f"/documents/{team.api.add('I saw her duck.')}/", on=team)
        expect(page.get_by_role("alert")).to_contain_text("No worker is running")
        expect(page.locator("#loading")).to_be_hidden()
        team.start_worker()
        expect(tag(page, "saw", "pos")).to_have_text("VBD")
        expect(page.get_by_role("alert")).to_be_empty()


def test_status_and_reprocessing_from_the_page(open_text, site):
    page = open_text("Hello there.", "text")
    page.get_by_label("Status").select_option("accepted")
    expect_settled(page)
    page.get_by_role("button", name="Reprocess").click()
    expect_settled(page, "")
    assert site.api.analysis(page.document, 2)["revision"] == 2
    assert site.api.get(f"documents/{page.document}/").json()["status"] == "accepted"


def test_the_api_docs_are_served_locally(new_page):
    expect(new_page("/api/docs/").get_by_text("/api/v1/documents/{id}/bows/").first).to_be_visible()
