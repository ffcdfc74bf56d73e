"""A new user, in order: the empty panel, the set-up, and an error."""

import pytest
from playwright.sync_api import expect

from demo import owner
from demo.client import wait_for

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)


def test_a_disabled_home_says_what_to_do_and_a_removed_one_leaves_the_sidebar(empty, browse):
    client = empty.client
    entry = client.add_entry("hemopt", dict.fromkeys(["thermostats", "water_heater"]))
    client.command("config_entries/disable", entry_id=entry, disabled_by="user")

    def visit(page):
        page.goto("/hemopt")
        expect(page.get_by_role("status")).to_contain_text("not running")
        page.get_by_role("link", name="Open settings").click()
        page.wait_for_url("**/config/integrations/**")

    browse(client, visit)
    client.request("DELETE", f"/api/config/config_entries/entry/{entry}")
    assert "hemopt" not in client.command("get_panels")


def test_the_whole_set_up_takes_five_screens_and_no_typing(empty, browse):
    def visit(page):
        page.goto("/config/integrations/dashboard")
        page.get_by_role("button", name="Add integration").click()
        page.get_by_placeholder("Search for a brand name").fill("hemopt")
        page.locator("ha-integration-list-item", has_text="hemopt").click()
        dialog = page.locator("dialog-data-entry-flow")
        for title in ("Your home", "price", "Your devices", "Your battery", "Comfort and savings"):
            expect(dialog.get_by_text(title).first).to_be_visible()
            dialog.get_by_role("button", name="Submit").click()
        dialog.get_by_role("button", name="Finish").click()

        page.goto("/hemopt")
        expect(page.locator("hemopt-appliance")).to_have_count(6)
        expect(page.get_by_role("status").first).to_contain_text("observ")
        page.get_by_text("Control", exact=True).click()
        wait_for("control", lambda: empty.client.state(owner.STATUS)["state"] == "controlling")

    browse(empty.client, visit)


def test_without_prices_the_panel_names_the_cause(empty, browse):
    client = empty.client
    [house] = client.command("config_entries/get", domain="simulated_home")
    [ours] = client.command("config_entries/get", domain="hemopt")
    client.command("config_entries/disable", entry_id=house["entry_id"], disabled_by="user")
    client.request("POST", f"/api/config/config_entries/entry/{ours['entry_id']}/reload")

    def visit(page):
        page.goto("/hemopt")
        expect(page.get_by_role("alert")).to_contain_text("price")

    browse(client, visit)
