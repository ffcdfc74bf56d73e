"""Runs Home Assistant without its reach for the network.

Left alone it joins multicast DNS on every interface, looks for its own address and fetches logos.
"""

import sys
from socket import AF_INET, AddressFamily
from unittest.mock import Mock, patch

from aiohttp.abc import AbstractResolver, ResolveResult
from homeassistant.__main__ import main

# Only voice assistants call these, and installing them takes a compiler.
VOICE_LIBRARIES = ("pymicro_vad", "pyspeex_noise")


class NoNames(AbstractResolver):
    """A resolver that knows no host."""

    async def resolve(
        self, host: str, port: int = 0, family: AddressFamily = AF_INET
    ) -> list[ResolveResult]:
        raise OSError(None, "the demo stays offline")

    async def close(self) -> None:
        """There is nothing to close."""

    real_close = close


if __name__ == "__main__":
    sys.modules.update({name: Mock() for name in VOICE_LIBRARIES})
    with (
        patch("homeassistant.helpers.aiohttp_client._async_make_resolver", return_value=NoNames()),
        patch("homeassistant.components.network.util.async_get_source_ip", lambda _: "127.0.0.1"),
    ):
        sys.exit(main())
