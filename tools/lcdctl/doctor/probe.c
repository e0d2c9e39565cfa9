// SPDX-License-Identifier: GPL-2.0
/* doctor: why the driver has not taken a device. */

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"
#include "file.h"

/* A GPIO in the device tree, on a chip with the usual two cells. */
struct gpio_spec {
	uint32_t chip;
	uint32_t pin;
	uint32_t flags;
};

/* Returns the driver's last error for a device; "" if none; NULL if the log is closed. */
static const char *last_error(const char *name)
{
	char record[8192], *prefix = format(";st7066u %s: error ", name), *at;
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	const char *last = "";
	ssize_t len;

	if (fd < 0)
		return NULL;
	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len && errno == EPIPE)) {
		record[len < 0 ? 0 : len] = '\0';
		at = strstr(record, prefix);
		if (at) {
			/* The error's number or name comes first, and says less. */
			at += strlen(prefix);
			at += strcspn(at, " ");
			at += strspn(at, " ");
			last = format("%.*s", (int)strcspn(at, "\n"), at);
		}
	}
	close(fd);
	return last;
}

/* Reading a PCF8574 changes nothing, and the kernel keeps us off chips with a driver. */
static bool answers(int bus, int address)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data call = {
		.read_write = I2C_SMBUS_READ,
		.size = I2C_SMBUS_BYTE,
		.data = &data,
	};

	return !ioctl(bus, I2C_SLAVE, address) && !ioctl(bus, I2C_SMBUS, &call);
}

static void explain_address(const char *name)
{
	char *end;
	int number = strtol(name, &end, 10), wanted = strtol(end + 1, NULL, 16);
	int bus = open(format("/dev/i2c-%d", number), O_RDWR);
	bool found = false;

	doctor_problem("no backpack answered at I2C address 0x%02x of bus %d", wanted, number);
	if (bus < 0) {
		doctor_cure("Most are at addr=0x27 or addr=0x3f. To search for it:");
		doctor_cure("sudo modprobe i2c-dev && sudo lcdctl doctor");
		return;
	}

	/* The PCF8574's eight addresses, then the PCF8574A's. */
	for (int address = 0x20; address <= 0x3f; address = address == 0x27 ? 0x38 : address + 1) {
		if (!answers(bus, address))
			continue;
		found = true;
		if (address == wanted)
			doctor_cure("It answers now: reboot, or reload the module.");
		else
			doctor_cure("Another chip answers. Try dtoverlay=st7066u-i2c,addr=0x%02x",
				    address);
	}
	if (!found)
		doctor_cure("None answers elsewhere. Check SDA, SCL, the supply and ground.");
	close(bus);
}

/* Returns who has a pin of the chip with this phandle, or NULL. */
static const char *pin_holder(const struct gpio_spec *spec)
{
	glob_t chips;

	if (glob("/sys/bus/gpio/devices/*", 0, NULL, &chips))
		return NULL;

	for (char **chip = chips.gl_pathv; *chip; chip++) {
		struct gpio_v2_line_info info = { .offset = be32toh(spec->pin) };
		size_t len;
		char *phandle = read_file(format("%s/of_node/phandle", *chip), &len);
		int fd;

		if (!phandle || len != sizeof(spec->chip) || memcmp(phandle, &spec->chip, len))
			continue;
		fd = open(format("/dev/%s", basename(*chip)), O_RDONLY);
		if (fd >= 0 && !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && *info.consumer)
			return format("%s", info.consumer);
	}
	return NULL;
}

/* @error is like "data-gpios: line 2 is taken", and @line points into it. */
static void explain_pin(const char *device, const char *error, const char *line)
{
	char *property = format("%.*s", (int)(line - error), error);
	size_t index = atoi(line + strlen(": line ")), len;
	const struct gpio_spec *specs;

	specs = (void *)read_file(format("%s/of_node/%s", device, property), &len);
	if (specs && len % sizeof(*specs) == 0 && index < len / sizeof(*specs)) {
		const char *holder = pin_holder(&specs[index]);

		doctor_problem("%s: GPIO %u, one of its %s, is taken%s", basename(device),
			       be32toh(specs[index].pin), property,
			       holder ? format(" by '%s'", holder) : "");
	} else {
		doctor_problem("%s: %s", basename(device), error);
	}
	doctor_cure("Free that pin, or move the wire and set its pin_* in config.txt.");
	doctor_cure("The same pin named twice has this effect too.");
}

void probe_explain(const char *device)
{
	const char *name = basename(device), *error = last_error(name);

	if (!error) {
		doctor_problem("the driver has not taken %s", name);
		doctor_cure("The reason is in the kernel's log. Run: sudo lcdctl doctor");
	} else if (!*error) {
		doctor_problem("the driver has not taken %s, and has logged no reason", name);
		doctor_cure("It may be waiting for a GPIO chip, a supply or a backlight. See:");
		doctor_cure("sudo cat /sys/kernel/debug/devices_deferred");
	} else if (strstr(error, "no panel answers") && strstr(device, "/i2c/")) {
		explain_address(name);
	} else if (strstr(error, ": line ") && strstr(error, " is taken")) {
		explain_pin(device, error, strstr(error, ": line "));
	} else {
		doctor_problem("the driver refused %s: %s", name, error);
		doctor_cure("Correct the overlay's parameters or the wiring, and reboot.");
	}
}
