"""How alike two images are to a model that has never seen our reading of either."""

import threading
from functools import cache

import numpy as np
from PIL import Image

from tests.benchmarks.corpus.images import framed
from tests.benchmarks.corpus.reading import source_image
from tests.benchmarks.corpus.store import digest, entry

MODEL = "facebook/dinov2-small"

CHANNEL_MEANS = (0.485, 0.456, 0.406)
"""Of red, green and blue in ImageNet, by which the model's input is normalised."""

CHANNEL_DEVIATIONS = (0.229, 0.224, 0.225)
"""Their standard deviations."""

_ONE_AT_A_TIME = threading.Lock()


def score(picture, image):
    """The likeness of any Pillow image, of any size and margin, to a picture of the corpus."""
    with Image.open(source_image(picture.path)) as source:
        return _likeness(source, framed(image))


def likeness_of_files(one, other):
    """The likeness of two images that are framed already."""
    with Image.open(one) as first, Image.open(other) as second:
        return _likeness(first, second)


def _likeness(one, other):
    first, second = _features(one), _features(other)
    return round(float(first @ second / np.linalg.norm(first) / np.linalg.norm(second)), 4)


def _features(image):
    name = f"features/{digest(MODEL, image.tobytes())}.npy"
    return np.load(entry(name, lambda file: np.save(file, _patch_features(image).mean(axis=0))))


def _patch_features(image):
    pixels = (np.asarray(image) / 255 - CHANNEL_MEANS) / CHANNEL_DEVIATIONS
    with _ONE_AT_A_TIME:
        import torch

        batch = torch.tensor(pixels.transpose(2, 0, 1)[None], dtype=torch.float32)
        tokens = _model()(pixel_values=batch).last_hidden_state[0].numpy()
    # The first token stands for the class, and not for a patch.
    return tokens[1:]


@cache
def _model():
    import torch
    import transformers

    torch.set_num_threads(1)
    transformers.logging.disable_progress_bar()
    return transformers.AutoModel.from_pretrained(MODEL).eval().requires_grad_(False)
