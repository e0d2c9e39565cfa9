// SPDX-License-Identifier: GPL-2.0
/* doctor: whether the module is loaded, and if not, whether it can be built. */

#include <string.h>
#include <sys/utsname.h>

#include "doctor/checks.h"
#include "doctor/report.h"
#include "system/boot.h"
#include "system/module.h"
#include "system/path.h"

/*
 * 32-bit Raspberry Pi OS boots a 64-bit kernel on a Pi 4 or 5, and has no
 * headers for it. Installing them anyway makes apt remove system packages.
 * Under linux32, such a kernel calls itself armv8l.
 */
static bool headers_are_foreign(const struct utsname *system)
{
	return sizeof(long) == 4 &&
	       (!strcmp(system->machine, "aarch64") || !strcmp(system->machine, "armv8l")) &&
	       !path_exists(format("/lib/modules/%s/build", system->release));
}

bool check_module(void)
{
	struct utsname system;

	if (path_exists(CLASS)) {
		report_ok("the module st7066u is loaded");
		return true;
	}

	uname(&system);
	report_problem("the module st7066u is not loaded");
	if (module_is_installed("st7066u")) {
		report_advice("It loads by itself once a panel is described.");
		report_advice("To load it now: sudo modprobe st7066u");
	} else if (headers_are_foreign(&system)) {
		report_advice("It cannot be built: this 32-bit system runs a 64-bit kernel.");
		report_advice("Do not install that kernel's headers; apt would remove packages.");
		report_advice("Use the 64-bit Raspberry Pi OS. Or, on a Pi 4 with bookworm only,");
		report_advice("add arm_64bit=0 to %s and reboot.", boot_find().editable);
	} else {
		report_advice("It is not built for Linux %s. To build it, or learn why not:",
			      system.release);
		report_advice("sudo %s modules", boot_installer());
	}
	return false;
}
