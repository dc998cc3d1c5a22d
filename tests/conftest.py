import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=30, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

# Tests never read or fill the user's own cache of derived catalogues.
_cache = tempfile.TemporaryDirectory(prefix="coldframe-tests-")
os.environ["COLDFRAME_CACHE"] = _cache.name


@pytest.fixture(scope="module")
def no_advice():
    """A failing frame's advice checks it several times more. For modules that never read that advice."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("coldframe.services.calculations.failure_advice", lambda *_, **__: [])
        yield


def pytest_sessionstart(session):
    """Before a parallel run, compile each kernel once, or every worker would compile them all."""
    if getattr(session.config.option, "numprocesses", None):
        tests = Path(__file__).parent
        command = [sys.executable, tests / "support/warm_kernels.py"]
        cases = [["store.yaml"], ["reference.yaml", "sections.catalogue=tailored"]]
        for process in [subprocess.Popen(command + case, cwd=tests.parent / "cases") for case in cases]:
            process.wait()
