import shutil

import pytest

from scripts.support import cache, frontend


@pytest.mark.parametrize("text", ["panel.yaml", "reasons/status.yaml"])
def test_a_changed_text_is_bundled_again(tmp_path, monkeypatch, text):
    builds = []
    (tmp_path / "www").mkdir()
    texts = shutil.copytree(frontend.TEXTS, tmp_path / "texts")
    monkeypatch.setattr(cache, "CACHE", tmp_path / "cache")
    monkeypatch.setattr(frontend, "INTEGRATION", tmp_path)
    monkeypatch.setattr(frontend, "TEXTS", texts)
    monkeypatch.setattr(frontend, "npm", lambda *arguments: builds.append(arguments))
    frontend.build()
    frontend.build()
    assert len(builds) == 1

    (texts / text).write_text("{}")
    frontend.build()

    assert len(builds) == 2
