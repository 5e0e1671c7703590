"""The batch workers, at their slowest: they start only when somebody asks whether they are done."""

from .state import action

# The kinds of work, as partner.listFeatureStatus numbers them.
LOCK, CATEGORIES, ENTRIES = 1, 2, 4


def queue(account, kind, job, category_id):
    """``job(account, category_id)`` sees the account as it is when the job runs."""
    account.jobs[kind, job, category_id] = None


def is_locked(account):
    return account.lock_is_held or any(kind == LOCK for kind, _job, _id in account.jobs)


@action("partner.listFeatureStatus")
def list_unfinished(request):
    account = request.account
    kinds = {kind for kind, _job, _id in account.jobs} | ({LOCK} if account.lock_is_held else set())
    while account.jobs:
        _kind, job, category_id = first = next(iter(account.jobs))
        del account.jobs[first]
        job(account, category_id)
    rows = [{"type": kind, "value": 1, "objectType": "KalturaFeatureStatus"} for kind in sorted(kinds)]
    return request.page(rows, "FeatureStatus")
