# SPDX-License-Identifier: GPL-2.0

ST7066U_VERSION := 1.0.0
