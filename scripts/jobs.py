#!/usr/bin/python3
"""The large inputs of configs/jobs.json, and the programs that it measures on them.

    jobs.py make FOLDER
    jobs.py cli|python FOLDER FAMILY FRAMES f2|f8     prints the value
"""
import json
import os
import sys
from pathlib import Path

SIZES, TOKENS, STATES, DIMENSIONS, WINDOW = (54_000, 540_000), 85, 16, 12, 200


def make(folder: Path) -> None:
    import numpy as np
    random = np.random.default_rng(1)
    moves = np.eye(STATES) * 0.84 + 0.01
    (folder / "model.json").write_text(
        json.dumps({"start": [1 / STATES] * STATES, "transition": moves.tolist()}))
    for frames in SIZES:
        said = random.integers(1, TOKENS, frames // 4)
        truth = np.zeros(frames, int)
        truth[np.sort(random.choice(frames // 2, len(said), replace=False)) * 2] = said
        heard = random.normal(-9, 2, (frames, TOKENS)).clip(max=-0.5)
        heard[np.arange(frames), truth] = -3
        misheard = random.integers(30, size=frames) == 0
        truth[misheard] = random.integers(TOKENS, size=misheard.sum())
        heard[np.arange(frames), truth] = -0.1
        series = np.sin(np.cumsum(random.normal(0, 0.1, (frames, DIMENSIONS)), 0))
        np.save(folder / f"targets-{frames}.npy", said)
        for name, numbers in [("emissions", heard), ("likelihoods", heard[:, :STATES]),
                              ("a", series), ("b", np.roll(series, 50, 0))]:
            for kind in "f2", "f8":
                np.save(folder / f"{name}-{frames}-{kind}.npy", numbers.astype("f2").astype(kind))


def files_of(folder: Path, problem: str, frames: str, kind: str) -> dict[str, Path]:
    names = {"ctc": ["emissions"], "dtw": ["a", "b"], "hmm": ["likelihoods"]}[problem]
    files = {name: folder / f"{name}-{frames}-{kind}.npy" for name in names}
    return files | ({"targets": folder / f"targets-{frames}.npy"} if problem == "ctc" else {})


def through_command(folder: Path, problem: str, files: dict[str, Path]) -> None:
    more = {"ctc": [], "dtw": [f"window={WINDOW}"], "hmm": [f"model={folder}/model.json"]}[problem]
    os.execvp("sh", ["sh", "-c", '"$@" 2>/dev/null | sed -n "s/^value *//p"', "sh",
                     str(folder.parents[1] / "thintrace"), "solve", problem, *more, "--memory=16M",
                     "--kernel=avx2", "--answer=/dev/null",
                     *(f"{name}={path}" for name, path in files.items())])


def through_python(folder: Path, problem: str, files: dict[str, Path]) -> None:
    os.environ["THINTRACE_LIBRARY"] = str(folder.parents[1] / "engine/libthintrace.so")
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "python"))
    import numpy as np

    import thintrace
    keys = {name: np.load(path, mmap_mode="r") for name, path in files.items()}
    keys |= {"memory": "16M", "kernel": "avx2"}
    if problem == "hmm":
        print(thintrace.viterbi(**json.loads((folder / "model.json").read_text()), **keys).value)
    elif problem == "dtw":
        print(thintrace.warp(window=WINDOW, **keys).value)
    else:
        print(thintrace.force_align(**keys).value)


if __name__ == "__main__":
    place = Path(sys.argv[2]).resolve()
    if sys.argv[1] == "make":
        make(place)
    else:
        door = through_python if sys.argv[1] == "python" else through_command
        door(place, sys.argv[3], files_of(place, *sys.argv[3:]))
