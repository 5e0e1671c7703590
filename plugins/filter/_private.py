"""The filters through which the role and the playbooks reach their logic."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..module_utils._partners import found, handover, jobs, record, report
from ..module_utils._rules import findings


class FilterModule:
    def filters(self) -> dict[str, Callable[..., Any]]:
        return {
            "_audit_csv": findings.as_csv,
            "_partner_delivery": handover.delivery,
            "_partner_jobs": jobs.jobs,
            "_partner_lookups": found.lookups,
            "_partner_record": record.record,
            "_partner_report": report.report,
            "_partner_roles_to_prepare": jobs.roles_to_prepare,
        }
