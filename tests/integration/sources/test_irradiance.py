"""Open-Meteo, played by a server on loopback."""

import asyncio
from datetime import timedelta
from types import SimpleNamespace

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer
from homeassistant.util import dt as dt_util

from custom_components.hemopt.home import site
from custom_components.hemopt.sources.irradiance import OpenMeteoIrradiance
from tests.integration.harness.home import START
from tests.integration.sources.fakes import fault_of, value_at

NOON = dt_util.parse_datetime("2026-06-21T12:00Z")
TIMES = [int(NOON.timestamp()) + 3600 * hour for hour in (1, 2, 3, 4)]
FORECAST = {"hourly": {"time": TIMES, "shortwave_radiation": [700, None, 9999, 400]}}


@pytest.fixture
async def server(socket_enabled, monkeypatch):
    """The server, and the calendar clock. The event loop's clock runs on, for time-outs."""
    played = SimpleNamespace(now=NOON, queries=[], respond=lambda: web.json_response(FORECAST))
    monkeypatch.setattr(dt_util, "utcnow", lambda: played.now)

    async def handle(request):
        played.queries.append(dict(request.query))
        return played.respond() if played.respond else await asyncio.Event().wait()

    app = web.Application()
    app.router.add_get("/v1/forecast", handle)
    async with TestServer(app, host="127.0.0.1") as running:
        played.url = str(running.make_url("/"))
        yield played


async def minutes_of_requests(reader, server, minutes):
    asked = []
    for minute in range(minutes):
        before = len(server.queries)
        await fault_of(reader.async_read())
        asked += [minute] * (len(server.queries) - before)
        server.now += timedelta(minutes=1)
    return asked


async def test_values_belong_to_the_hour_before_and_the_place_is_rounded(hass, server):
    hass.config.latitude, hass.config.longitude = 59.91273, 10.74609
    series = await OpenMeteoIrradiance(hass, server.url).async_read()
    assert [(start.hour, end.hour, w) for start, end, w in series.slots()] == [
        (12, 13, 700),
        (15, 16, 400),
    ]
    assert (server.queries[0]["latitude"], server.queries[0]["longitude"]) == ("59.9", "10.7")


async def test_one_request_serves_an_hour_and_outlasts_an_outage(hass, server):
    reader = OpenMeteoIrradiance(hass, server.url)
    await asyncio.gather(reader.async_read(), reader.async_read())
    server.now += timedelta(minutes=59)
    await reader.async_read()
    assert len(server.queries) == 1

    server.respond = lambda: web.Response(status=503)
    server.now += timedelta(minutes=1)
    assert value_at(await reader.async_read(), "2026-06-21T15:00Z") == 400
    assert len(server.queries) == 2
    server.now += timedelta(hours=3)
    assert (await fault_of(reader.async_read())).translation_placeholders == {"reason": "HTTP 503"}


@pytest.mark.parametrize(
    ("headers", "minutes"), [({}, [0, 1, 5, 21, 85]), ({"Retry-After": "3000"}, [0, 50])]
)
async def test_failures_are_retried_ever_more_slowly(hass, server, headers, minutes):
    server.respond = lambda: web.Response(status=429, headers=headers)
    reader = OpenMeteoIrradiance(hass, server.url)
    assert await minutes_of_requests(reader, server, 90) == minutes
    later = {"time": [TIMES[-1] + 86_400], "shortwave_radiation": [300]}
    server.respond = lambda: web.json_response({"hourly": later})
    server.now += timedelta(hours=4)
    assert list((await reader.async_read()).values) == [300]


@pytest.mark.parametrize(
    "respond",
    [
        lambda: web.Response(text="<html>Log in</html>"),
        lambda: web.Response(text="{", content_type="application/json"),
        lambda: web.json_response([]),
        lambda: web.json_response({"hourly": {"time": TIMES, "shortwave_radiation": [1]}}),
        lambda: web.json_response({"hourly": {"time": TIMES, "shortwave_radiation": [None] * 4}}),
    ],
)
async def test_a_broken_answer_is_an_error_without_the_place(hass, server, respond):
    server.respond = respond
    fault = await fault_of(OpenMeteoIrradiance(hass, server.url).async_read())
    assert fault.translation_key == "open_meteo_failed"
    assert "latitude" not in fault.translation_placeholders["reason"]


async def test_a_silent_server_times_out(hass, server):
    server.respond = None
    fault = await fault_of(OpenMeteoIrradiance(hass, server.url, timeout_s=0.05).async_read())
    assert fault.translation_placeholders == {"reason": "TimeoutError"}


@pytest.mark.parametrize("opted_in", [False, True])
async def test_a_home_asks_only_if_its_owner_opts_in(home, server, monkeypatch, opted_in):
    monkeypatch.setattr(
        site, "OpenMeteoIrradiance", lambda hass: OpenMeteoIrradiance(hass, server.url)
    )
    server.now = START
    await home.set_up("observe", open_meteo=opted_in)
    assert len(server.queries) == opted_in
