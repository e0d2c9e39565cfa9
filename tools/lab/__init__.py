# SPDX-License-Identifier: GPL-2.0
"""Run the driver in a real kernel, in QEMU, against the virtual panel."""
