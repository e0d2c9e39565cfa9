/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SYSTEM_I2C_H
#define LCDCTL_SYSTEM_I2C_H

#include <stdbool.h>

#define I2C_DEVICES	"/sys/bus/i2c/devices"
/* The bus on pins 3 and 5 of a Raspberry Pi's header. */
#define I2C_HEADER_BUS	1

enum i2c_presence {
	I2C_SILENT,
	I2C_ANSWERS,
	I2C_HAS_DRIVER,
	/* The adapter cannot check this address safely. */
	I2C_UNKNOWN,
};

char *i2c_adapter_path(int bus);
char *i2c_client_path(int bus, int address);
int i2c_open(int bus);
bool i2c_backpack_is_doubtful(int address);
enum i2c_presence i2c_check(int fd, int address);

#endif
