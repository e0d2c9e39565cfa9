// SPDX-License-Identifier: GPL-2.0
/* debugfs, vpanelN: reading gives the panel's state as JSON, writing does things to it. */

#include <linux/debugfs.h>
#include <linux/kernel_stat.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/tick.h>
#include <linux/uaccess.h>

#include "vpanel.h"

#define BUSY_FILE	"vpanel-busy-us"

static const char *const violation_names[VIOLATIONS] = {
	"setup", "hold", "pulse", "cycle", "data-setup", "data-hold", "read", "busy", "poll",
	"address", "contention", "backfeed",
};

static void show_model(const struct model *m, struct seq_file *out)
{
	seq_printf(out, "{\"display\":%d,\"cursor\":%d,\"blink\":%d,", m->display, m->cursor,
		   m->blink);
	seq_printf(out, "\"two_lines\":%d,\"tall\":%d,\"eight_bit\":%d,", m->two_lines,
		   m->tall && !m->two_lines, m->eight_bit);
	seq_printf(out, "\"increment\":%d,\"follow\":%d,\"in_step\":%d}", m->increment, m->follow,
		   !m->second_nibble);
}

static int state_show(struct seq_file *out, void *unused)
{
	struct vpanel *p = out->private;
	const struct tally *t = &p->tally;
	unsigned int i;

	spin_lock(&p->lock);
	seq_puts(out, "{");
	glass_show(p, out);

	seq_puts(out, "\"modes\":[");
	for (i = 0; i < p->controllers; i++) {
		seq_puts(out, i ? "," : "");
		show_model(&p->models[i], out);
	}
	seq_puts(out, "],\"violations\":{");
	for (i = 0; i < VIOLATIONS; i++)
		seq_printf(out, "%s\"%s\":%u", i ? "," : "", violation_names[i], t->violations[i]);

	seq_printf(out, "},\"width\":%u,\"powered\":%d,\"levels\":%u,", p->width, p->powered,
		   p->levels & p->driven);
	seq_printf(out, "\"pulses\":%u,\"writes\":%u,\"clears\":%u,\"display_offs\":%u,", t->pulses,
		   t->writes, t->clears, t->display_offs);
	seq_printf(out, "\"rw_rises\":%u,\"light_changes\":%u,\"transfers\":%u,\"longest\":%u,",
		   p->rw_rises, p->light_changes, p->transfers, p->longest);
	seq_printf(out, "\"asleep_display\":%d,\"asleep_powered\":%d,\"asleep_levels\":%u,",
		   p->asleep_display, p->asleep_powered, p->asleep_levels);
	seq_printf(out, "\"last_edge_ns\":%lld}\n", t->last_edge);
	spin_unlock(&p->lock);
	return 0;
}

/* For the state in which the system leaves a panel, the console is the only way out. */
void control_print(struct vpanel *p)
{
	struct seq_file out = { .private = p, .size = 4 * PAGE_SIZE };
	size_t at;

	out.buf = kmalloc(out.size, GFP_KERNEL);
	if (!out.buf)
		return;

	state_show(&out, NULL);
	for (at = 0; at < out.count; at += 200)
		pr_info("vpanel%u at shutdown: %.*s\n", p->index,
			(int)min_t(size_t, 200, out.count - at), out.buf + at);
	kfree(out.buf);
}

static void plug(struct vpanel *p, bool in)
{
	p->unplugged = !in;
	if (p->address)
		backpack_set(p, 0xff, ktime_get_ns());
	else
		vpanel_drive(p, p->driven, p->levels, 0);
}

static void forget(struct vpanel *p, bool watch)
{
	p->tally = (struct tally){};
	p->rw_rises = 0;
	p->light_changes = 0;
	p->transfers = 0;
	p->longest = 0;
	p->changes = 0;
	p->watching = watch;
	glass_watch(p, false);
}

/* Documentation/dev/testing.rst lists the commands. */
static int obey(struct vpanel *p, const char *verb, u32 a, u32 b, u32 c)
{
	struct model *m = &p->models[a % p->controllers];

	if (!strcmp(verb, "reset")) {
		forget(p, a);
	} else if (!strcmp(verb, "hz") && b) {
		m->hz = b;
	} else if (!strcmp(verb, "pulse")) {
		model_stray_pulse(m, b, c, ktime_get_ns());
	} else if (!strcmp(verb, "instruction")) {
		model_instruction(m, b);
	} else if (!strcmp(verb, "ddram")) {
		m->ddram[b % sizeof(m->ddram)] ^= c;
	} else if (!strcmp(verb, "cgram")) {
		m->cgram[b % sizeof(m->cgram)] ^= c;
	} else if (!strcmp(verb, "drive")) {
		p->replay_ns = (p->replay_ns ?: ktime_get_ns()) + c;
		vpanel_drive(p, a, b, p->replay_ns);
	} else if (!strcmp(verb, "plug")) {
		plug(p, a);
	} else if (!strcmp(verb, "fail-transfers")) {
		p->failing = a;
		p->good_bytes = b;
	} else if (!strcmp(verb, "fail-request")) {
		p->fail_request = a;
	} else {
		return -EINVAL;
	}
	return 0;
}

static ssize_t state_write(struct file *file, const char __user *user, size_t count, loff_t *pos)
{
	struct vpanel *p = file_inode(file)->i_private;
	char line[64] = "", verb[16];
	u32 a = 0, b = 0, c = 0;
	int ret;

	if (count >= sizeof(line) || copy_from_user(line, user, count) ||
	    sscanf(line, "%15s %u %u %u", verb, &a, &b, &c) < 1)
		return -EINVAL;

	spin_lock(&p->lock);
	ret = obey(p, verb, a, b, c);
	spin_unlock(&p->lock);
	return ret ?: count;
}

static int state_open(struct inode *inode, struct file *file)
{
	return single_open(file, state_show, inode->i_private);
}

static const struct file_operations state_fops = {
	.owner = THIS_MODULE,
	.open = state_open,
	.read = seq_read,
	.write = state_write,
	.release = single_release,
};

/* The time that the first processor has not been idle, for the benchmark. */
static int busy_get(void *unused, u64 *us)
{
	u64 now, idle = get_cpu_idle_time_us(0, &now);

	*us = now - idle;
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(busy_fops, busy_get, NULL, "%llu\n");

void control_add(struct vpanel *p)
{
	char name[16];

	snprintf(name, sizeof(name), "vpanel%u", p->index);
	p->file = debugfs_create_file(name, 0600, NULL, p, &state_fops);
	if (!p->index)
		debugfs_create_file_unsafe(BUSY_FILE, 0400, NULL, NULL, &busy_fops);
}

void control_remove(struct vpanel *p)
{
	debugfs_remove(p->file);
	if (!p->index)
		debugfs_lookup_and_remove(BUSY_FILE, NULL);
}
