# SPDX-License-Identifier: GPL-2.0
"""The examples of the manual, so that tests run what users read."""

import docutils.core
from docutils import nodes

from lab import host


def blocks(page, title):
    """The literal blocks of a section of Documentation/user/PAGE.rst."""
    text = (host.ROOT / f"Documentation/user/{page}.rst").read_text()
    section, = (section for section
                in docutils.core.publish_doctree(text).findall(nodes.section)
                if section[0].astext() == title)
    return [block.astext() + "\n"
            for block in section.findall(nodes.literal_block)]
