/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ST7066U_CLASSDEV_H
#define ST7066U_CLASSDEV_H

/* What the sysfs files of a panel share. */

#include <linux/device.h>

#include "../compat.h"
#include "../panel.h"
#include "openfile.h"

/**
 * struct st7066u_classdev - /sys/class/st7066u/lcdN
 * @dev: the device
 * @panel: the panel, which outlives the files
 * @lock: guards @readers and @writers; taken before the panel's
 * @readers: the open files that are reading text
 * @writers: those that are writing it; apart, so that no reader can displace one
 * @rows: the row files, as many as the panel has
 * @groups: lists @rows
 * @raw: the value of the file encoding
 */
struct st7066u_classdev {
	struct device dev;
	struct st7066u_panel *panel;
	struct mutex lock; /* see above */
	struct st7066u_open_files readers;
	struct st7066u_open_files writers;
	struct attribute_group rows;
	const struct attribute_group *groups[2];
	bool raw;
};

static inline struct st7066u_classdev *to_st7066u_classdev(struct device *dev)
{
	return container_of(dev, struct st7066u_classdev, dev);
}

static inline struct st7066u_panel *to_st7066u_panel(struct device *dev)
{
	return to_st7066u_classdev(dev)->panel;
}

extern const struct attribute_group st7066u_text_group;
extern const struct attribute_group st7066u_glyph_group;
extern const struct attribute_group st7066u_settings_group;

ST7066U_BIN_ATTR **st7066u_row_attrs(unsigned int height);
void st7066u_explain_encoding(struct device *dev, const struct attribute *attr, const char *buf,
			      size_t count);

#endif
