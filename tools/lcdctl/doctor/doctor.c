// SPDX-License-Identifier: GPL-2.0
/* doctor: follows the way from the device tree to the glass, and says where it ends. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "command.h"
#include "doctor.h"
#include "file.h"

#define LCD		"/dev/lcd"
/* Longer than the driver waits between two tries on a failing bus. */
#define RETRY_US	1200000

static int problems;

static __printf(2, 0) void say(const char *label, const char *format, va_list args)
{
	printf("%-8s ", label);
	vprintf(format, args);
	putchar('\n');
}

void doctor_ok(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say("ok", format, args);
	va_end(args);
}

void doctor_problem(const char *format, ...)
{
	va_list args;

	problems++;
	va_start(args, format);
	say("PROBLEM", format, args);
	va_end(args);
}

void doctor_cure(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say("", format, args);
	va_end(args);
}

static bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Returns the matching paths, and a NULL after them. */
static char **find(const char *pattern)
{
	static char *none;
	glob_t found;

	return glob(pattern, GLOB_BRACE, NULL, &found) ? &none : found.gl_pathv;
}

static bool file_has(const char *path, const char *string)
{
	return strstr(read_file(path, NULL) ?: "", string);
}

/* Returns the name of another driver that charlcd serves, or NULL. */
static const char *rival(void)
{
	char *link = *find("/sys/bus/*/drivers/{hd44780,lcd2s,panel}/*/driver");
	char *driver = link ? realpath(link, NULL) : NULL;

	return driver ? basename(driver) : NULL;
}

static bool check_module(void)
{
	struct utsname system;

	if (exists(CLASS)) {
		doctor_ok("the module st7066u is loaded");
		return true;
	}

	uname(&system);
	doctor_problem("the module st7066u is not loaded");
	if (file_has(format("/lib/modules/%s/modules.dep", system.release), "/st7066u.ko")) {
		doctor_cure("It loads by itself once a panel is described.");
	} else {
		doctor_cure("It is not built for Linux %s.", system.release);
		doctor_cure("With that kernel's headers installed: sudo dkms autoinstall");
	}
	doctor_cure("To load it now: sudo modprobe st7066u");
	return false;
}

/* Returns the overlay in the first line of @config that starts with @start, or NULL. */
static char *config_line(const char *config, const char *start)
{
	struct st7066u_text text = text_of(read_file(config, NULL) ?: "");

	while (text.at < text.end) {
		const char *line = text_line(&text).at;

		line += strspn(line, " \t");
		if (!strncmp(line, start, strlen(start)))
			return format("%.*s", (int)strcspn(line, ",: \t\r\n"), line) +
			       strlen("dtoverlay=");
	}
	return NULL;
}

static void explain_no_device(void)
{
	const char *boot = exists("/boot/config.txt") && !exists("/boot/firmware/config.txt") ?
			   "/boot" : "/boot/firmware";
	char *config = format("%s/config.txt", boot);
	char *ours = config_line(config, "dtoverlay=st7066u");
	char *stock = config_line(config, "dtoverlay=hd44780");

	doctor_problem("no overlay describes a panel to this driver");
	if (ours && !exists(format("%s/overlays/%s.dtbo", boot, ours)))
		doctor_cure("%s names %s, but %s/overlays lacks it: check or reinstall.",
			    config, ours, boot);
	else if (ours)
		doctor_cure("%s names %s: reboot, then see 'sudo vclog -m'.",
			    config, ours);
	else if (stock)
		doctor_cure("In %s, change %s to %s and reboot.", config, stock,
			    strstr(stock, "i2c") ? "st7066u-i2c" : "st7066u");
	else
		doctor_cure("Add dtoverlay=st7066u or dtoverlay=st7066u-i2c to %s and reboot.",
			    config);
}

static void check_devices(bool loaded)
{
	int count = 0;

	for (char **device = find("/sys/bus/{platform,i2c}/devices/*"); *device; device++) {
		const char *alias = read_file(format("%s/modalias", *device), NULL) ?: "";

		if (!strstr(alias, "st7066u") && strcmp(alias, "i2c:lcd1602\n") &&
		    strcmp(alias, "i2c:lcd2004\n") && strcmp(alias, "i2c:lcd4004\n"))
			continue;

		count++;
		if (!loaded || exists(format("%s/driver", *device)))
			doctor_ok("a panel is described: %s", basename(*device));
		else
			probe_explain(*device);
	}
	if (!count)
		explain_no_device();
}

static bool check_access(const char *path)
{
	struct stat status;

	if (!access(path, W_OK))
		return true;

	doctor_problem("no permission to write %s", path);
	if (!stat(path, &status) && status.st_mode & 0020)
		doctor_cure("Join the group lcd and log in again: sudo usermod -aG lcd $USER");
	else
		doctor_cure("No udev rule gave it to the group lcd: reinstall, or use sudo.");
	return false;
}

static void check_panel(const struct panel *panel)
{
	long errors = atol(panel_read(panel, "errors"));

	doctor_ok("lcd%d is %dx%d with ROM %s", panel->number, panel->width, panel->height,
		  strtok(panel_read(panel, "rom"), "\n"));
	check_access(panel_path(panel, "screen"));

	if (errors) {
		usleep(RETRY_US);
		if (atol(panel_read(panel, "errors")) > errors) {
			doctor_problem("lcd%d has bus errors, and they go on", panel->number);
			doctor_cure("Check the supply and every wire.");
		} else {
			doctor_ok("lcd%d has had %ld bus errors, none now", panel->number, errors);
			doctor_cure("If they come back, look for a loose or long wire.");
		}
	}
	if (!atoi(panel_read(panel, "backlight"))) {
		doctor_ok("lcd%d has its backlight off", panel->number);
		doctor_cure("Most panels are unreadable so. Run: lcdctl -d lcd%d backlight on",
			    panel->number);
	}
}

static void explain_holder(void)
{
	for (char **fd = find("/proc/[0-9]*/fd/*"); *fd; fd++) {
		char target[sizeof(LCD) + 1] = "", *name;
		int pid = atoi(*fd + strlen("/proc/"));

		if (readlink(*fd, target, sizeof(LCD)) < 0 || strcmp(target, LCD))
			continue;
		name = read_file(format("/proc/%d/comm", pid), NULL);
		if (name) {
			doctor_problem(LCD " is held by a program: %.*s (process %d)",
				       (int)strcspn(name, "\n"), name, pid);
			return;
		}
	}
	doctor_problem(LCD " is held by another user's program; 'sudo lcdctl doctor' names it");
}

static void check_chardev(void)
{
	const char *driver = rival();
	int fd;

	if (driver) {
		doctor_problem(LCD " is held by another driver: %s", driver);
		doctor_cure("Take its overlay out of config.txt and reboot.");
		doctor_cure("lcdctl and sysfs work all the same.");
		return;
	}
	if (!exists(CLASS "/lcd0"))
		return;
	if (!exists(LCD)) {
		doctor_problem(LCD " is missing");
		doctor_cure("Reload the module: sudo modprobe -r st7066u && sudo modprobe st7066u");
		return;
	}
	if (!check_access(LCD))
		return;

	/* charlcd refuses any reader, so this keeps no one out, but it says EBUSY first. */
	fd = open(LCD, O_RDONLY);
	if (fd >= 0 || errno != EBUSY) {
		doctor_ok(LCD " is free");
		return;
	}
	explain_holder();
	doctor_cure("One program at a time can open it. Stop that one, or use lcdctl or sysfs.");
}

static int run_doctor(const struct request *request)
{
	int chosen = request->device;
	struct panel panel;

	check_devices(check_module());
	for (char **path = find(CLASS "/lcd*"); *path; path++) {
		panel = panel_open(atoi(*path + strlen(CLASS "/lcd")));
		if (request->device < 0 || request->device == panel.number)
			check_panel(&panel);
		if (chosen < 0)
			chosen = panel.number;
	}
	if (chosen <= 0)
		check_chardev();

	if (chosen >= 0) {
		panel = panel_open(chosen);
		if (!request_option(request, "no-pages") &&
		    !access(panel_path(&panel, "screen"), W_OK))
			pages_show(&panel);
	}
	return problems ? 1 : 0;
}

static const struct command doctor_command = {
	.name = "doctor",
	.usage = "[--no-pages]",
	.help = "Find out why the panel is blank or wrong, then show test pages.",
	.options = "no-pages",
	.run = run_doctor,
};

REGISTER_COMMAND(doctor_command);
