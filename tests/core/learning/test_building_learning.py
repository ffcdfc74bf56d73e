"""Learning generated houses, whose true heat loss and response are known."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from hemopt_core.learning.building import (
    BuildingModel,
    Emitter,
    LearningState,
    ZoneFacts,
    ZoneFilter,
    refit,
)
from hemopt_core.learning.building.record import kept_back
from tests.core.learning.generated_house import House, live_in

# The owner's answers suggest a house far from each of these.
HEAVY = House(leakiness=0.7, heaviness=2.2)
LIGHT = House(leakiness=1.8, heaviness=0.5)
FLOOR = House(leakiness=0.8, floor_heating=True)
ROW = House(area_m2=25, window_m2=1, rooms=3, wall_kw_per_k=0.06)


def prior(house):
    emitter = Emitter.FLOOR if house.floor_heating else Emitter.RADIATOR
    facts = ZoneFacts(heater_kw=house.heater_kw, floor_area_m2=house.area_m2, emitter=emitter)
    return BuildingModel.from_facts({f"room{n + 1}": facts for n in range(house.rooms)})


@cache
def history(house, **habits):
    return live_in(house, **habits)


@cache
def learned(house, **habits):
    return refit(prior(house), history(house, **habits))


def rise_k(model, hours):
    system = model.system()
    return system.network.discretise(hours)[1][system.measured[0], system.heated[0]]


def assert_matches(model, house, storage=0.15):
    true_loss = house.heat_loss_kw_per_k * house.rooms
    assert model.heat_loss_kw_per_k == pytest.approx(true_loss, rel=0.1)
    for hours in (1, 3, 6, 12):
        assert rise_k(model, hours) == pytest.approx(house.rise_k(hours), rel=storage)


def changed(column, steps, value):
    column = column.copy()
    column[steps] = value
    return column


@pytest.mark.parametrize("house", [HEAVY, LIGHT, FLOOR])
@pytest.mark.parametrize("habits", [{}, {"thermostat": "hysteresis", "resolution_k": 0.5}])
def test_three_weeks_under_a_thermostat_give_loss_and_storage(house, habits):
    assert learned(house, **habits).zones["room1"].state is LearningState.LEARNED
    assert_matches(learned(house, **habits), house)


@pytest.mark.parametrize("house", [HEAVY, LIGHT])
def test_a_flat_temperature_gives_the_heat_loss_and_leaves_storage_alone(house):
    zone, before = learned(house, preheat_k=0).zones["room1"], prior(house).zones["room1"]
    assert zone.state is LearningState.TOO_LITTLE_SIGNAL
    assert zone.parameters.heat_loss_kw_per_k == pytest.approx(house.heat_loss_kw_per_k, rel=0.1)
    assert zone.parameters.capacity_kwh_per_k == pytest.approx(before.parameters.capacity_kwh_per_k)


def test_a_stove_and_open_windows_are_not_learned():
    assert_matches(learned(HEAVY, upsets=True), HEAVY, storage=0.25)


def test_an_oversized_heater_and_no_floor_area_still_give_the_house():
    model = BuildingModel.from_facts({"room1": ZoneFacts(heater_kw=3 * LIGHT.heater_kw)})
    assert_matches(refit(model, history(LIGHT)), LIGHT)


def test_cooling_is_learned_as_negative_heat():
    seen = history(LIGHT)
    sun_and_people_kw = 2 * (LIGHT.window_m2 * seen.irradiance_w_m2 / 1000 + 0.35)
    mirrored = replace(
        seen,
        indoor_c={"room1": 45 - seen.indoor_c["room1"]},
        outdoor_c=45 - seen.outdoor_c,
        heat_kw={"room1": -seen.heat_kw["room1"] - sun_and_people_kw},
    )
    assert_matches(refit(prior(LIGHT), mirrored), LIGHT, storage=0.2)


def test_scattered_and_long_holes_are_survived():
    seen, random = history(HEAVY), np.random.default_rng(1)

    def holed(column, gap):
        return changed(changed(column, random.random(len(seen)) < 0.03, np.nan), gap, np.nan)

    patchy = replace(
        seen,
        indoor_c={"room1": holed(seen.indoor_c["room1"], slice(0, 150))},
        heat_kw={"room1": holed(seen.heat_kw["room1"], slice(700, 800))},
        outdoor_c=holed(seen.outdoor_c, slice(1300, 1400)),
    )
    assert_matches(refit(prior(HEAVY), patchy), HEAVY, storage=0.2)


def test_ignored_steps_have_no_effect_at_all():
    seen = history(LIGHT)
    ignored = {"room1": np.arange(len(seen)) % 200 < 6}
    aired = {"room1": changed(seen.indoor_c["room1"], ignored["room1"], 9.0)}
    assert refit(prior(LIGHT), replace(seen, ignored=ignored, indoor_c=aired)) == refit(
        prior(LIGHT), replace(seen, ignored=ignored)
    )


def test_floor_heat_is_not_mistaken_for_sun():
    windowless = replace(FLOOR, window_m2=0)
    dark, lit = (learned(house).zones["room1"].parameters for house in (windowless, FLOOR))
    assert dark.emitter is not None
    assert dark.sun_air_m2 + dark.sun_mass_m2 == pytest.approx(0, abs=0.8)
    assert lit.sun_air_m2 + lit.sun_mass_m2 == pytest.approx(FLOOR.window_m2, abs=0.8)


def test_the_daily_rhythm_of_the_occupants_is_found():
    morning, evening = learned(HEAVY).zones["room1"].parameters.occupant_kw([7, 19])
    assert evening - morning == pytest.approx(0.35, abs=0.15)


def test_no_irradiance_gives_no_aperture():
    model = refit(prior(LIGHT), replace(history(LIGHT), irradiance_w_m2=None))
    zone = model.zones["room1"].parameters
    assert zone.sun_air_m2 == zone.sun_mass_m2 == 0
    assert zone.occupant_kw(12) > zone.occupant_kw(2)


def test_a_stand_in_outdoor_temperature_does_not_ruin_the_model():
    seen, week = history(LIGHT), slice(600, 1300)
    missing, stand_in = (
        refit(prior(LIGHT), replace(seen, outdoor_c=changed(seen.outdoor_c, week, value)))
        for value in (np.nan, 15.0)
    )
    assert stand_in == missing
    assert_matches(missing, LIGHT)


def test_confidence_is_not_high_where_forecasts_hours_ahead_are_poor():
    seen = history(HEAVY)
    # Smooth, so that it hardly shows one step ahead, and only on days that no fit sees.
    wobble = np.sin(np.arange(len(seen)) * 2 * np.pi / 48) * kept_back(seen)
    wobbly = replace(seen, indoor_c={"room1": seen.indoor_c["room1"] + wobble})
    assert learned(HEAVY).zones["room1"].error_k < 0.2
    assert refit(prior(HEAVY), wobbly).zones["room1"].error_k > 0.6


def test_commands_that_the_heater_never_followed_teach_nothing():
    seen = history(HEAVY)
    unrelated = replace(seen, heat_kw=history(HEAVY, seed=5).heat_kw)
    assert refit(prior(HEAVY), unrelated).zones["room1"].state is LearningState.TOO_LITTLE_SIGNAL
    kept = refit(learned(HEAVY), unrelated).zones["room1"]
    assert kept.parameters == learned(HEAVY).zones["room1"].parameters


def test_a_fit_that_predicts_worse_does_not_replace_the_model():
    seen = history(HEAVY)
    misread = {"room1": seen.heat_kw["room1"] * np.where(kept_back(seen), 1, 2)}
    after = refit(learned(HEAVY), replace(seen, heat_kw=misread))
    assert after.zones["room1"].parameters == learned(HEAVY).zones["room1"].parameters


def test_a_changed_house_is_learned_anew():
    assert_matches(refit(learned(LIGHT), history(HEAVY)), HEAVY)


@pytest.mark.parametrize("house", [HEAVY, ROW])
def test_a_summer_without_heat_loses_nothing(house):
    winter, summer = learned(house), live_in(house, seed=1, setpoint_c=-50)
    after = refit(winter, summer)
    assert after.links == winter.links
    for name, zone in after.zones.items():
        assert (zone.state, zone.parameters) == ("learned", winter.zones[name].parameters)


def test_an_outdoor_sensor_that_was_dead_throughout_teaches_nothing():
    stuck = replace(history(LIGHT), outdoor_c=np.full(len(history(LIGHT)), 12.0))
    assert refit(prior(LIGHT), stuck) == prior(LIGHT)


@pytest.mark.parametrize(("unmetered", "factor"), [(["room1"], 2), ([], 1)])
def test_a_corrected_heater_size_rescales_what_was_reckoned_from_it(unmetered, factor):
    model = learned(HEAVY)
    facts = model.zones["room1"].facts.model_copy(update={"heater_kw": 2 * HEAVY.heater_kw})
    after = model.with_zones({"room1": facts}, unmetered)
    assert after.heat_loss_kw_per_k == pytest.approx(factor * model.heat_loss_kw_per_k)
    assert rise_k(after, 3) == pytest.approx(rise_k(model, 3) / factor)


def test_a_change_to_floor_heating_gives_the_room_a_floor():
    facts = prior(FLOOR).zones["room1"].facts
    assert learned(HEAVY).with_zones({"room1": facts}) == prior(FLOOR)


@pytest.mark.parametrize("steps", [0, 1, 96])
def test_too_short_a_history_leaves_the_prior(steps):
    assert refit(prior(HEAVY), history(HEAVY)[:steps]) == prior(HEAVY)


def test_rooms_in_a_row_are_linked_to_their_neighbours_only():
    model = learned(ROW)
    assert model.neighbours("room2") == pytest.approx({"room1": 0.06, "room3": 0.06}, rel=0.2)
    assert len(model.links) == 2
    assert_matches(model, ROW)


def test_rooms_that_share_only_the_weather_are_not_linked():
    assert learned(replace(ROW, wall_kw_per_k=0)).links == ()


def test_a_room_with_a_dead_sensor_keeps_its_model_and_links():
    seen = history(ROW)
    dead = replace(seen, indoor_c=seen.indoor_c | {"room3": np.full(len(seen), np.nan)})
    after = refit(learned(ROW), dead)
    assert all(after.zones[name] == learned(ROW).zones[name] for name in ("room2", "room3"))
    assert after.neighbours("room3") == learned(ROW).neighbours("room3")
    assert_matches(after, ROW)


def test_adding_and_removing_rooms_loses_nothing_of_the_others():
    model = learned(ROW)
    facts = {name: model.zones[name].facts for name in ("room2", "room1")}
    after = model.with_zones({"attic": ZoneFacts(heater_kw=1), **facts})
    assert all(after.zones[name] == model.zones[name] for name in facts)
    assert [list(group.zones) for group in after.groups()] == [["attic"], ["room2", "room1"]]


def test_a_learned_model_survives_json():
    assert BuildingModel.model_validate_json(learned(ROW).model_dump_json()) == learned(ROW)


def test_the_estimator_predicts_another_month_as_well_as_the_model_claims():
    model, seen = learned(ROW), history(ROW, seed=3, days=6)
    estimator, errors = ZoneFilter.replay(model, seen[:192]), []
    for step in range(192, len(seen)):
        heat = {name: column[step] for name, column in seen.heat_kw.items()}
        weather = (seen.outdoor_c[step], seen.irradiance_w_m2[step], seen.local_hour[step])
        estimator.predict(0.25, heat, *weather)
        errors.append(estimator.temperatures_c[0] - seen.indoor_c["room1"][step])
        if step % 24 == 0:
            estimator.update({name: column[step] for name, column in seen.indoor_c.items()})
    assert np.sqrt(np.mean(np.square(errors))) < 1.5 * model.zones["room1"].error_k


def test_a_meter_spike_is_a_hole():
    seen = history(LIGHT)
    spiked = {"room1": changed(seen.heat_kw["room1"], [500, 1200], 4000)}
    assert_matches(refit(prior(LIGHT), replace(seen, heat_kw=spiked)), LIGHT)


@pytest.mark.parametrize("seed", range(12))
def test_any_spoilt_history_gives_a_model_that_can_be_stored_and_run(seed):
    random, house = np.random.default_rng(seed), replace(ROW, rooms=2)
    seen = history(house, days=5)

    def spoilt(column):
        some = random.random(len(column)) < random.choice([0.02, 0.5])
        faults = [
            changed(column, some, random.choice([np.nan, np.inf, 0, 1e9])),
            changed(column, slice(None, None, 2), np.nan),
            np.full(len(column), column[0]),
            column * random.choice([-1, 0, 1e-3, 1e3]),
            random.permutation(column),
        ]
        return faults[random.integers(len(faults))] if random.random() < 0.35 else column

    seen = replace(
        seen,
        indoor_c={name: spoilt(column) for name, column in seen.indoor_c.items()},
        heat_kw={name: spoilt(column) for name, column in seen.heat_kw.items()},
        outdoor_c=spoilt(seen.outdoor_c),
        irradiance_w_m2=spoilt(seen.irradiance_w_m2),
    )
    model = BuildingModel.model_validate_json(refit(prior(house), seen).model_dump_json())
    assert np.isfinite(ZoneFilter.replay(model, seen[:48]).temperatures_c).all()
