import os
import subprocess
import sys

SOLVE = """
import hedoline as hl
print(hl.solve(hl.Game(range(100_000), k=4, cost="max")).stable)
"""
NO_WRITABLE_FOLDER = """
from numba.core import caching
def refuse(self):
    raise PermissionError
caching._CacheLocator.ensure_cache_path = refuse
"""


def run(code, cache):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
    done = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True)
    assert done.stdout == "True\n", done.stderr
    return done.stderr


def test_a_big_job_compiles_once_with_a_notice(tmp_path):
    assert run(SOLVE, tmp_path).count("Compiling") == 1
    assert run(SOLVE, tmp_path) == ""


def test_a_big_job_runs_where_no_cache_can_be_written(tmp_path):
    assert "Compiling" in run(NO_WRITABLE_FOLDER + SOLVE, tmp_path)
    assert not list(tmp_path.iterdir())
