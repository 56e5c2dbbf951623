"""A HEIC's colours as sRGB, which is what a JPEG with no profile is taken to be.

It has either an ICC profile or an "nclx", which names its colours by the numbers of ITU-T H.273.
"""

from pictures.vips import VipsImage, vips

BT_2020 = 9
DISPLAY_P3 = 12
TO_SRGB = {  # by primaries; they work on linear light
    BT_2020: [[1.6605, -0.5876, -0.0728], [-0.1246, 1.1329, -0.0083], [-0.0182, -0.1006, 1.1187]],
    DISPLAY_P3: [[1.2249, -0.2249, 0], [-0.0421, 1.0421, 0], [-0.0196, -0.0786, 1.0983]],
}

PQ = 16  # the one usual transfer curve that looks wrong when it is read as sRGB's
PQ_PEAK = 10_000  # in candelas per square metre
PQ_PAPER_WHITE = 203


def from_profile(picture: VipsImage, profile: bytes) -> VipsImage:
    tagged = picture.copy()
    tagged.set_type(vips().GValue.blob_type, "icc-profile-data", profile)
    try:
        return tagged.icc_transform("srgb", embedded=True)
    except vips().Error:  # a broken profile must not cost the photo
        return picture.colourspace("srgb")


def from_nclx(picture: VipsImage, primaries: int, transfer: int) -> VipsImage:
    if primaries not in TO_SRGB:
        return picture
    colours = picture[:3]
    if transfer == PQ:
        curve = vips().Image.new_from_list([[_pq_light(level / 255) for level in range(256)]])
        light = colours.maplut(curve.cast("float"))
    else:
        light = colours.colourspace("scrgb")
    converted = light.recomb(TO_SRGB[primaries]).copy(interpretation="scrgb").colourspace("srgb")
    return converted.bandjoin(picture[3]) if picture.hasalpha() else converted


def _pq_light(signal: float) -> float:
    """The curve of SMPTE ST 2084, scaled so that white paper is 1."""
    root = signal ** (1 / 78.84375)
    ratio = max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)
    return float(ratio ** (1 / 0.1593017578125) * PQ_PEAK / PQ_PAPER_WHITE)
