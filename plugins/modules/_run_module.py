#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _run_module
short_description: The action behind every module of the collection (private)
description: Runs a module in process where that is safe, and keeps its secrets out of the output. It is no task of its own.
version_added: 1.1.0
author: mediaops.kaltura contributors (!UNKNOWN)
"""

EXAMPLES = r"""
# meta/runtime.yml routes each module here.
"""
