/* SPDX-License-Identifier: GPL-2.0 */
/* As much of KUnit's interface as our suites use, so that they also run as a program. */
#ifndef HOST_KUNIT_TEST_H
#define HOST_KUNIT_TEST_H

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#define KUNIT_PARAM_DESC_SIZE	128

struct kunit {
	const void *param_value;
	void *priv;
};

struct kunit_case {
	const char *name;
	void (*run_case)(struct kunit *test);
	const void *(*generate_params)(const void *previous, char *description);
};

struct kunit_suite {
	const char *name;
	int (*init)(struct kunit *test);
	void (*exit)(struct kunit *test);
	struct kunit_case *test_cases;
};

#define KUNIT_CASE(function)			{ #function, function }
#define KUNIT_CASE_PARAM(function, generator)	{ #function, function, generator }

#define kunit_test_suite(suite) \
	static struct kunit_suite *const suite##_entry __used __section("suites") = &(suite)

#define HOST_ARRAY_PARAM(name, array, describe)						\
	static const void *name##_gen_params(const void *previous, char *description)	\
	{										\
		const typeof(*(array)) *param = previous;				\
											\
		param = param ? param + 1 : (array);					\
		if (param < (array) + ARRAY_SIZE(array))				\
			describe;							\
		return param < (array) + ARRAY_SIZE(array) ? param : NULL;		\
	}

#define KUNIT_ARRAY_PARAM(name, array, get_description) \
	HOST_ARRAY_PARAM(name, array, (get_description)(param, description))
#define KUNIT_ARRAY_PARAM_DESC(name, array, member) \
	HOST_ARRAY_PARAM(name, array, strscpy(description, param->member, KUNIT_PARAM_DESC_SIZE))

int kunit_add_action_or_reset(struct kunit *test, void (*action)(void *), void *data);
void *kunit_kzalloc(struct kunit *test, size_t size, int flags);

#define kunit_kmalloc(test, size, flags)	kunit_kzalloc(test, size, flags)
#define kunit_kcalloc(test, count, size, flags)	kunit_kzalloc(test, (count) * (size), flags)

/* Where a check stands in the source, and whether its failure ends the case. */
struct host_check {
	const char *file;
	int line;
	const char *text;
	bool fatal;
};

/* These return @holds, and print the values if it is false. */
bool host_numbers(bool holds, long long left, long long right);
bool host_strings(bool equal, const char *left, const char *right);
bool host_bytes(bool equal, const void *left, const void *right, size_t size);

__printf(2, 3) void host_fail(struct host_check check, const char *format, ...);

#define HOST_CHECK(fatal, text, holds, ...)						\
	((holds) ? (void)0 :								\
	 host_fail((struct host_check){ __FILE__, __LINE__, text, fatal }, " " __VA_ARGS__))

#define HOST_COMPARE(fatal, left, relation, right, ...)					\
	HOST_CHECK(fatal, #left " " #relation " " #right, ({				\
		typeof(left) left_ = (left);						\
		typeof(right) right_ = (right);						\
											\
		host_numbers(left_ relation right_, (long long)left_, (long long)right_); \
	}), __VA_ARGS__)

#define KUNIT_FAIL(test, ...)	HOST_CHECK(false, "", false, __VA_ARGS__)

#define KUNIT_EXPECT_TRUE(test, a)		KUNIT_EXPECT_TRUE_MSG(test, a, "")
#define KUNIT_EXPECT_FALSE(test, a)		KUNIT_EXPECT_FALSE_MSG(test, a, "")
#define KUNIT_EXPECT_NULL(test, a)		KUNIT_EXPECT_NULL_MSG(test, a, "")
#define KUNIT_EXPECT_NOT_NULL(test, a)		KUNIT_EXPECT_NOT_NULL_MSG(test, a, "")
#define KUNIT_EXPECT_EQ(test, a, b)		KUNIT_EXPECT_EQ_MSG(test, a, b, "")
#define KUNIT_EXPECT_NE(test, a, b)		KUNIT_EXPECT_NE_MSG(test, a, b, "")
#define KUNIT_EXPECT_LT(test, a, b)		KUNIT_EXPECT_LT_MSG(test, a, b, "")
#define KUNIT_EXPECT_LE(test, a, b)		KUNIT_EXPECT_LE_MSG(test, a, b, "")
#define KUNIT_EXPECT_GT(test, a, b)		KUNIT_EXPECT_GT_MSG(test, a, b, "")
#define KUNIT_EXPECT_GE(test, a, b)		KUNIT_EXPECT_GE_MSG(test, a, b, "")
#define KUNIT_EXPECT_PTR_EQ(test, a, b)		KUNIT_EXPECT_PTR_EQ_MSG(test, a, b, "")
#define KUNIT_EXPECT_STREQ(test, a, b)		KUNIT_EXPECT_STREQ_MSG(test, a, b, "")
#define KUNIT_EXPECT_STRNEQ(test, a, b)		KUNIT_EXPECT_STRNEQ_MSG(test, a, b, "")
#define KUNIT_EXPECT_MEMEQ(test, a, b, size)	KUNIT_EXPECT_MEMEQ_MSG(test, a, b, size, "")
#define KUNIT_EXPECT_MEMNEQ(test, a, b, size)	KUNIT_EXPECT_MEMNEQ_MSG(test, a, b, size, "")

#define KUNIT_EXPECT_TRUE_MSG(test, a, ...)	HOST_CHECK(false, #a, a, __VA_ARGS__)
#define KUNIT_EXPECT_FALSE_MSG(test, a, ...)	HOST_CHECK(false, "not " #a, !(a), __VA_ARGS__)
#define KUNIT_EXPECT_NULL_MSG(test, a, ...)	HOST_CHECK(false, "no " #a, !(a), __VA_ARGS__)
#define KUNIT_EXPECT_NOT_NULL_MSG(test, a, ...)	HOST_CHECK(false, #a, a, __VA_ARGS__)
#define KUNIT_EXPECT_EQ_MSG(test, a, b, ...)	HOST_COMPARE(false, a, ==, b, __VA_ARGS__)
#define KUNIT_EXPECT_NE_MSG(test, a, b, ...)	HOST_COMPARE(false, a, !=, b, __VA_ARGS__)
#define KUNIT_EXPECT_LT_MSG(test, a, b, ...)	HOST_COMPARE(false, a, <, b, __VA_ARGS__)
#define KUNIT_EXPECT_LE_MSG(test, a, b, ...)	HOST_COMPARE(false, a, <=, b, __VA_ARGS__)
#define KUNIT_EXPECT_GT_MSG(test, a, b, ...)	HOST_COMPARE(false, a, >, b, __VA_ARGS__)
#define KUNIT_EXPECT_GE_MSG(test, a, b, ...)	HOST_COMPARE(false, a, >=, b, __VA_ARGS__)
#define KUNIT_EXPECT_PTR_EQ_MSG(test, a, b, ...) \
	HOST_COMPARE(false, a, ==, b, __VA_ARGS__)
#define KUNIT_EXPECT_STREQ_MSG(test, a, b, ...) \
	HOST_CHECK(false, #a, host_strings(true, a, b), __VA_ARGS__)
#define KUNIT_EXPECT_STRNEQ_MSG(test, a, b, ...) \
	HOST_CHECK(false, #a, host_strings(false, a, b), __VA_ARGS__)
#define KUNIT_EXPECT_MEMEQ_MSG(test, a, b, size, ...) \
	HOST_CHECK(false, #a, host_bytes(true, a, b, size), __VA_ARGS__)
#define KUNIT_EXPECT_MEMNEQ_MSG(test, a, b, size, ...) \
	HOST_CHECK(false, #a, host_bytes(false, a, b, size), __VA_ARGS__)

#define KUNIT_ASSERT_TRUE(test, a)		KUNIT_ASSERT_TRUE_MSG(test, a, "")
#define KUNIT_ASSERT_FALSE(test, a)		KUNIT_ASSERT_FALSE_MSG(test, a, "")
#define KUNIT_ASSERT_NULL(test, a)		KUNIT_ASSERT_NULL_MSG(test, a, "")
#define KUNIT_ASSERT_NOT_NULL(test, a)		KUNIT_ASSERT_NOT_NULL_MSG(test, a, "")
#define KUNIT_ASSERT_EQ(test, a, b)		KUNIT_ASSERT_EQ_MSG(test, a, b, "")
#define KUNIT_ASSERT_NE(test, a, b)		KUNIT_ASSERT_NE_MSG(test, a, b, "")
#define KUNIT_ASSERT_LT(test, a, b)		KUNIT_ASSERT_LT_MSG(test, a, b, "")
#define KUNIT_ASSERT_LE(test, a, b)		KUNIT_ASSERT_LE_MSG(test, a, b, "")
#define KUNIT_ASSERT_GT(test, a, b)		KUNIT_ASSERT_GT_MSG(test, a, b, "")
#define KUNIT_ASSERT_GE(test, a, b)		KUNIT_ASSERT_GE_MSG(test, a, b, "")
#define KUNIT_ASSERT_PTR_EQ(test, a, b)		KUNIT_ASSERT_PTR_EQ_MSG(test, a, b, "")
#define KUNIT_ASSERT_STREQ(test, a, b)		KUNIT_ASSERT_STREQ_MSG(test, a, b, "")
#define KUNIT_ASSERT_STRNEQ(test, a, b)		KUNIT_ASSERT_STRNEQ_MSG(test, a, b, "")
#define KUNIT_ASSERT_MEMEQ(test, a, b, size)	KUNIT_ASSERT_MEMEQ_MSG(test, a, b, size, "")
#define KUNIT_ASSERT_MEMNEQ(test, a, b, size)	KUNIT_ASSERT_MEMNEQ_MSG(test, a, b, size, "")

#define KUNIT_ASSERT_TRUE_MSG(test, a, ...)	HOST_CHECK(true, #a, a, __VA_ARGS__)
#define KUNIT_ASSERT_FALSE_MSG(test, a, ...)	HOST_CHECK(true, "not " #a, !(a), __VA_ARGS__)
#define KUNIT_ASSERT_NULL_MSG(test, a, ...)	HOST_CHECK(true, "no " #a, !(a), __VA_ARGS__)
#define KUNIT_ASSERT_NOT_NULL_MSG(test, a, ...)	HOST_CHECK(true, #a, a, __VA_ARGS__)
#define KUNIT_ASSERT_EQ_MSG(test, a, b, ...)	HOST_COMPARE(true, a, ==, b, __VA_ARGS__)
#define KUNIT_ASSERT_NE_MSG(test, a, b, ...)	HOST_COMPARE(true, a, !=, b, __VA_ARGS__)
#define KUNIT_ASSERT_LT_MSG(test, a, b, ...)	HOST_COMPARE(true, a, <, b, __VA_ARGS__)
#define KUNIT_ASSERT_LE_MSG(test, a, b, ...)	HOST_COMPARE(true, a, <=, b, __VA_ARGS__)
#define KUNIT_ASSERT_GT_MSG(test, a, b, ...)	HOST_COMPARE(true, a, >, b, __VA_ARGS__)
#define KUNIT_ASSERT_GE_MSG(test, a, b, ...)	HOST_COMPARE(true, a, >=, b, __VA_ARGS__)
#define KUNIT_ASSERT_PTR_EQ_MSG(test, a, b, ...) \
	HOST_COMPARE(true, a, ==, b, __VA_ARGS__)
#define KUNIT_ASSERT_STREQ_MSG(test, a, b, ...) \
	HOST_CHECK(true, #a, host_strings(true, a, b), __VA_ARGS__)
#define KUNIT_ASSERT_STRNEQ_MSG(test, a, b, ...) \
	HOST_CHECK(true, #a, host_strings(false, a, b), __VA_ARGS__)
#define KUNIT_ASSERT_MEMEQ_MSG(test, a, b, size, ...) \
	HOST_CHECK(true, #a, host_bytes(true, a, b, size), __VA_ARGS__)
#define KUNIT_ASSERT_MEMNEQ_MSG(test, a, b, size, ...) \
	HOST_CHECK(true, #a, host_bytes(false, a, b, size), __VA_ARGS__)

#endif
