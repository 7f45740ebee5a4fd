"""The process in which one model is built and solved. `solving` starts it."""

import json
import pickle
import runpy
import sys
import traceback
from pathlib import Path

from calclib.fe.elasticity import solve
from calclib.fe.model import ModelError
from calclib.fe.solution import Solution


def answer(geometry: str, name: str, arguments: dict[str, float]) -> Solution | ModelError:
    try:
        return solve(runpy.run_path(geometry)[name](**arguments))
    except ModelError as error:
        return error
    except Exception as error:  # OpenCASCADE and Netgen raise many kinds for a bad shape
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == geometry]
        place = f"{Path(geometry).name}, line {lines[-1]}: " if lines else ""
        return ModelError(f"{place}{type(error).__name__}: {error}")


if __name__ == "__main__":
    geometry, name, arguments, answer_file = sys.argv[1:]
    Path(answer_file).write_bytes(pickle.dumps(answer(geometry, name, json.loads(arguments))))
