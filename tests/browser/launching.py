"""Finding Chromium, and starting it with nothing that the tests do not use."""

import os
import shutil

NAMES = ("chromium", "chromium-browser", "google-chrome")
SHELL = "chromium-headless-shell"  # Chromium without a window round its pages, and so much quicker

# Chromium heeds only the last --disable-features, so ours has to repeat Playwright's.
OFF_IN_PLAYWRIGHT = [
    "AimEnabled",
    "AvoidCorsURLLoaderRestartOnRedirect",
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsFirstBalancedModeAutoEnable",
    "HttpsUpgrades",
    "LensOverlay",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PaintHolding",
    "PreconnectToSearch",
    "SuppressFullscreenFromUnfocusedView",
    "TcpPortRandomizationWin",
    "ThirdPartyStoragePartitioning",
]
COSTLY = [
    # Parts of the browser's own window are web pages, which every new context would load.
    "InitialWebUI",
    "PreloadTopChromeWebUI",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxFullPopup",
    "WebUIOmniboxPopup",
    "WebUIReloadButton",
    # A spare process for every context, and a new frame for every page.
    "SpareRendererForSitePerProcess",
    "RenderDocument",
]
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-gpu",  # drawing directly is quicker than imitating a graphics card
    "--disable-software-rasterizer",
    "--in-process-gpu",
    "--js-flags=--no-turbofan --no-maglev",  # no page lives long enough to repay optimising its scripts
    f"--disable-features={','.join(OFF_IN_PLAYWRIGHT + COSTLY)}",
]


def chromium_path():
    return os.environ.get("CHROMIUM") or shutil.which(SHELL) or whole_chromium_path()


def whole_chromium_path():
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
