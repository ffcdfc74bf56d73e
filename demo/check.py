"""Shows that prices, and nothing else, move the devices."""

from . import owner
from .client import Client, DemoError, wait_for
from .log import complaints
from .server import Server


def check(server: Server) -> None:
    """Raise `DemoError` unless the devices follow the price spike and the log stays clean."""
    try:
        _follow_the_spike(server.client)
    except DemoError as error:
        raise DemoError(f"{server.log}\n{error}") from error
    server.stop()  # Shutting down must be clean too.
    if found := complaints(server.log):
        raise DemoError("\n".join(["The log holds complaints about hemopt:", *found]))
    print("The log holds no error or blocking call from hemopt.")


def _follow_the_spike(client: Client) -> None:
    def relay() -> str:
        return str(client.state(owner.RELAY)["state"])

    def setpoints_c() -> dict[str, float]:
        states = {room: client.state(f"climate.{room}") for room in owner.ROOMS}
        return {room: state["attributes"]["temperature"] for room, state in states.items()}

    # The battery could cover the whole spike, and then no room would need to move.
    client.act("hemopt.pause", entity_id=owner.BATTERY_MODE)
    # A new tank keeps a large reserve, which at shower time would outweigh any price.
    client.act("number.set_value", entity_id=owner.THRIFT, value=100)
    wait_for("the water heater to be blocked in the price spike", lambda: relay() == "off")
    print("Prices are high: the water heater is blocked.")
    client.act("hemopt.optimize")  # Returns when every device has its command.
    before = setpoints_c()

    def raised_c() -> dict[str, float]:
        # Asked each time, since the next quarter hour may be about to begin.
        client.act("select.select_option", entity_id=owner.PRICE_SPIKE, option="Soon")
        return {room: now for room, now in setpoints_c().items() if now > before[room]}

    print("The high prices are put off until the next quarter hour.")
    for room, now in wait_for("a room to be warmed ahead of the spike", raised_c).items():
        print(f"{owner.ROOMS[room]}: the setpoint rose from {before[room]} to {now} °C.")
