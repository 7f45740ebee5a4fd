"""Put the book's two settings files into the wheel, beside calclib/book."""

from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BookSettings(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # In an editable install they would make a second, empty calclib in site-packages.
        if version != "editable":
            for name in ("_config.yml", "_toc.yml"):
                build_data["force_include"][name] = f"calclib/{name}"
