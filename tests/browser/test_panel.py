"""The panel and the card, in a home that hemopt has run for some days."""

import re

import pytest
from playwright.sync_api import expect

from demo import owner
from demo.client import Client, DemoError, wait_for
from demo.log import complaints

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

HOSTILE = "<img src=x onerror=alert(1)>"
PAINTED = """canvas => canvas.getContext("2d")
    .getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length"""
REFUSE_ACTIONS = """({hass: {connection}}) => {
    const send = connection.sendMessagePromise.bind(connection);
    connection.sendMessagePromise = message =>
        message.type === "call_service" ? Promise.reject({message: "offline"}) : send(message);
}"""


def panel(page):
    page.goto("/hemopt")
    expect(page.locator("hemopt-appliance")).to_have_count(6)


def tile(page, name):
    return page.locator("hemopt-appliance", has_text=name)


def test_the_panel_shows_the_plan_its_reasons_and_the_savings(lived_in, browse):
    client = lived_in.client

    def visit(page):
        panel(page)
        why = client.state("sensor.bedroom_reason")["state"]
        expect(page.locator("hemopt-timeline")).to_contain_text(why.split()[0])
        saved = float(client.state("sensor.hemopt_saved_in_total")["state"])
        assert saved > 0
        expect(page.locator("main")).to_contain_text(f"€{saved:.2f}")
        expect(tile(page, "Bedroom")).to_contain_text("Learn")
        charts = page.locator("canvas").all()
        assert len(charts) == 8
        for chart in charts:
            wait_for("a chart", lambda chart=chart: chart.evaluate(PAINTED) > 2000, 20)

    browse(client, visit)


def test_boost_works_by_keyboard_and_shows_at_once(lived_in, browse):
    def setpoint_c():
        return lived_in.client.state("climate.bedroom")["attributes"]["temperature"]

    def visit(page):
        panel(page)
        page.get_by_role("button", name="Boost: Bedroom").press("Enter")
        expect(tile(page, "Bedroom")).to_contain_text("Boosting")
        wait_for("a higher setpoint", lambda: setpoint_c() >= 22, 30)
        lived_in.client.act("hemopt.resume")
        expect(tile(page, "Bedroom")).not_to_contain_text("Boosting")

    browse(lived_in.client, visit)


def test_a_long_pause_shows_its_date_and_a_refused_slider_springs_back(lived_in, browse):
    client = lived_in.client

    def visit(page):
        panel(page)
        client.act("hemopt.pause", entity_id="climate.bedroom", duration={"days": 20})
        expect(tile(page, "Bedroom")).to_contain_text(re.compile(r"paused until .*\d{4}"))
        expect(page.get_by_role("button", name="Boost: Bedroom")).to_have_count(0)
        client.act("hemopt.resume")

        slider = page.get_by_role("slider", name="omfort")
        before = slider.input_value()
        page.locator("hemopt-panel").evaluate(REFUSE_ACTIONS)
        slider.press("End")
        expect(slider).to_have_value(before)

    browse(client, visit)


def test_the_card_needs_no_resource(lived_in, browse):
    client, card = lived_in.client, {"type": "custom:hemopt-card", "title": "Power"}
    client.command("lovelace/dashboards/create", url_path="my-cards", title="Cards")
    client.command(
        "lovelace/config/save", url_path="my-cards", config={"views": [{"cards": [card]}]}
    )

    def visit(page):
        page.goto("/my-cards")
        expect(page.locator("hemopt-card")).to_contain_text("Price now")
        expect(page.locator("hemopt-card canvas")).to_have_count(2)

    browse(client, visit)


def test_nothing_sticks_out_on_a_phone(lived_in, browse):
    def visit(page):
        panel(page)
        for part in page.locator("hemopt-panel").locator("section, button, canvas").all():
            box = part.bounding_box()
            assert box is None or 0 <= box["x"] <= box["x"] + box["width"] <= 360

    browse(lived_in.client, visit, viewport={"width": 360, "height": 740})


def test_it_follows_a_dark_theme_and_the_language(lived_in, browse):
    def visit(page):
        panel(page)
        expect(page.locator("main")).to_contain_text("Preis jetzt")
        box = tile(page, "Bedroom").locator("section")
        for part, light in (("backgroundColor", False), ("color", True)):
            colour = box.evaluate(f"box => getComputedStyle(box).{part}")
            assert (int(re.findall(r"\d+", colour)[0]) > 128) is light

    browse(lived_in.client, visit, color_scheme="dark", locale="de-DE")


def test_a_user_who_may_only_read_can_change_nothing(lived_in, browse):
    admin, app = lived_in.client, {"client_id": f"{lived_in.url}/"}
    user = admin.command("config/auth/create", name="Guest", group_ids=["system-read-only"])["user"]
    login = {"username": "guest", "password": "guest"}
    admin.command("config/auth_provider/homeassistant/create", user_id=user["id"], **login)
    start = app | {"handler": ["homeassistant", None], "redirect_uri": app["client_id"]}
    flow = admin.request("POST", "/auth/login_flow", json=start)["flow_id"]
    code = admin.request("POST", f"/auth/login_flow/{flow}", json=app | login)["result"]
    grant = app | {"grant_type": "authorization_code", "code": code}
    guest = Client(admin.url, admin.request("POST", "/auth/token", data=grant)["access_token"])

    def visit(page):
        panel(page)
        expect(page.get_by_role("button", name="Boost: Bedroom")).to_be_disabled()
        expect(page.get_by_role("slider", name="omfort")).to_be_disabled()
        expect(page.locator("hemopt-panel").get_by_role("link")).to_have_count(0)

    browse(guest, visit)
    with pytest.raises(DemoError, match="Unauthorized"):
        guest.act("hemopt.boost")
    with pytest.raises(DemoError, match="401"):
        guest.add_entry("hemopt", {})


def test_a_name_stays_text(lived_in, browse):
    client = lived_in.client
    [entry] = client.command("config_entries/get", domain="hemopt")
    room = client.command("config_entries/subentries/list", entry_id=entry["entry_id"])[0]
    ids = {"entry_id": entry["entry_id"], "subentry_id": room["subentry_id"]}
    client.command("config_entries/subentries/update", title=HOSTILE, **ids)

    def visit(page):
        panel(page)
        expect(page.get_by_role("heading", name=HOSTILE)).to_be_visible()
        expect(page.locator("hemopt-panel img")).to_have_count(0)

    browse(client, visit)


@pytest.mark.faults
def test_after_a_crash_during_a_block_the_devices_are_let_go(lived_in):
    client = lived_in.client

    def shown():
        setpoint_c = client.state("climate.bedroom")["attributes"]["temperature"]
        return client.state(owner.RELAY)["state"], setpoint_c

    client.act("hemopt.pause", entity_id=owner.RELAY)
    wait_for("the water heater to be let go", lambda: shown()[0] == "on")
    lived_in.stop()
    # With no past, no earlier block can call for a least run, whatever the time of day.
    for database in lived_in.folder.glob("home-assistant_v2.db*"):
        database.unlink()
    lived_in.store("hemopt.memory", 1, {})
    lived_in.store("hemopt.steering", 1, {"choices": {"home": {"mode": "control", "thrift": 100}}})
    lived_in.start()
    client.act("select.select_option", entity_id=owner.PRICE_SPIKE, option="Now")
    client.act("hemopt.boost", entity_id="climate.bedroom")
    wait_for("a block and a raised setpoint", lambda: shown() > ("off", 21) and shown()[0] == "off")

    lived_in.kill()
    lived_in.store("hemopt.steering", 1, {"choices": {"home": {"mode": "off"}}})
    lived_in.start()

    wait_for("the owner's own settings", lambda: shown() == ("on", 21))
    assert [line for line in complaints(lived_in.log) if "Unauthorized" not in line] == []
