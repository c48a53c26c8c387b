import pytest


@pytest.fixture(autouse=True)
def private_folder(tmp_path, monkeypatch):
    """The default log lands in the working folder, so each test gets its own."""
    monkeypatch.chdir(tmp_path)
