# SPDX-License-Identifier: GPL-2.0

ST7066U_VERSION := 1.1.0
