# SPDX-License-Identifier: GPL-2.0
"""KUnit, on the files that touch no hardware."""

import re

from lab import build, kernels


def test_kunit_fuzz_and_tables(checked, request, record_property):
    files = {path.replace(build.DRIVER, "tests/kunit"): content
             for path, content in build.sources(build.DRIVER,
                                                "tests/kunit").items()
             if not path.endswith(("Makefile", "Kconfig"))}
    module = build.module(kernels.checked(), "units", "tests/kunit", files)
    guest = checked(load=False, files={"units.ko": module})
    option = request.config.option
    guest.sh(f"insmod /units.ko seed={option.seed} rounds={option.rounds}")

    results = guest.sh("cat /sys/kernel/debug/kunit/st7066u-*/results")
    assert "not ok" not in results, results
    suites = sum(b"kunit_test_suite(" in text for text in files.values())
    assert len(re.findall(r"^ok 1 st7066u-", results, re.M)) == suites
    record_property("KUnit", f"{results.count(' ok ')} checks passed")
