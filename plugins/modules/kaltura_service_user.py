#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_service_user
short_description: Manage a Kaltura service user and its category memberships
description:
  - A service user has no login. A token's sessions act as it, and see what its memberships allow.
  - An existing end user may be used. A KMC user or a group is refused.
  - An omitted option leaves an existing user's field alone.
  - Most tasks need only O(user_id), O(categories), O(purge_categories), O(add_context) and O(state).
  - The role C(partner_access) uses O(lend_to), O(take_back_from), O(keep_owned), O(repair_contexts), O(only_narrow),
    O(keep_suspended) and O(assume_revoked) to order its steps. You rarely need them in a task of your own.
seealso:
  - module: mediaops.kaltura.kaltura_app_token
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.diff
  - mediaops.kaltura._common.aggregate
options:
  user_id:
    description: The user's id, of at most 100 bytes. Required here or in each item, except to do nothing but O(remove_context).
    type: str
  screen_name:
    description: The name that applications show. A new user gets its id.
    type: str
  first_name:
    description: The first name, of at most 40 bytes.
    type: str
  last_name:
    description: The last name, of at most 40 bytes.
    type: str
  email:
    description: An email address.
    type: str
  description:
    description: What the user is for.
    type: str
  tags:
    description: The user's tags. Kaltura stores them in lower case.
    type: list
    elements: str
  categories:
    description:
      - The categories that the user is a member of, as a list, or as text with one on each line.
      - Each is a path such as V(MediaSpace>site>channels>Biology), an id, or a mapping with one of C(id), C(path) and
        C(reference_id), and a C(level).
      - The level is V(member) (the default), V(contributor), V(moderator) or V(manager).
      - With C(children) set to V(true), a mapping also stands for the categories below it that keep their own members.
      - >-
        With C(matching), it stands for the categories below it that match, and not for itself. That takes C(name),
        C(reference_id) and C(tag), which must all hold. Each is a pattern with C(*) and C(?) that ignores letter case, or a list of them.
      - C(except) lists categories that the mapping must not give, nor anything below them.
      - A category that does not exist, or a rule that matches nothing, fails the task unless C(optional) is V(true).
      - "In text, these keys follow after bars, as in V(Canvas>site>channels | matching reference_id: BIO* | optional)."
      - A category must have a privacy context, and must not inherit its members.
    type: raw
  purge_categories:
    description: End every membership that O(categories) does not list.
    type: bool
    default: false
  remove_categories:
    description: Memberships to end while the others stay, written like O(categories).
    type: raw
  keep_owned:
    description: When purging or deleting, pass over the categories that the user owns, instead of failing.
    type: bool
    default: false
    version_added: 1.1.0
  purge_groups:
    description: Take the user out of every group, through which it would reach more categories.
    type: bool
    default: false
    version_added: 1.1.0
  lend_to:
    description:
      - Give O(categories) on behalf of this partner, and remember what that changed. No level that the user has is lowered, and a blocked user stays blocked.
      - What the partner was given earlier, and O(categories) no longer lists, goes back to how it was found.
    type: str
    version_added: 1.1.0
  take_back_from:
    description: Put all that O(lend_to) gave on behalf of this partner back to how it was found.
    type: str
    version_added: 1.1.0
  add_context:
    description:
      - Let this privacy context reach O(categories), and take it off every other category. Their other contexts stay.
      - This isolates a token that has it as its C(privacy_context), which then reaches no open category of the site.
        Name it C(mo2) and six small letters, such as V(mo2vendor), and the audit knows it for one token's own.
      - Kaltura cuts a category's list of contexts at 255 bytes. If that would happen anywhere below O(categories), the task fails before its first write.
      - While Kaltura has locked the categories, this waits for up to four times O(timeout).
    type: str
    version_added: 1.1.0
  remove_context:
    description: Take this privacy context off every category, except one that would become public without it.
    type: str
    version_added: 1.1.0
  repair_contexts:
    description: Around O(categories), remove contexts that this collection made and no token has, and needless repeats where room has run out.
    type: bool
    default: false
    version_added: 1.2.0
  entries_to:
    description: Make this other user the owner of every entry that the user owns. With O(state=absent), that comes just before the deletion.
    type: str
    version_added: 1.2.0
  only_narrow:
    description:
      - End and lower memberships as listed, but add, raise and unblock nothing.
      - See the same option of M(mediaops.kaltura.kaltura_user_role).
    type: bool
    default: false
  keep_suspended:
    description: Leave a blocked user blocked, so that this task cannot undo a suspension that another run has made.
    type: bool
    default: false
    version_added: 1.3.0
  state:
    description: V(blocked) stops the user's live sessions at once, and V(present) undoes that.
    type: str
    choices: [present, blocked, absent]
    default: present
  force:
    description:
      - Allow blocking or deleting a user that this collection did not create.
      - With O(state=absent), also revoke the user's tokens, instead of failing.
    type: bool
    default: false
  assume_revoked:
    description: In check mode, the ids of tokens that an earlier task would have revoked. A real run ignores it.
    type: list
    elements: str
    default: []
  aggregate:
    suboptions:
      label: {description: What results and O(skip_labels) call this item., type: str}
      user_id: {description: As O(user_id)., type: str}
      screen_name: {description: As O(screen_name)., type: str}
      first_name: {description: As O(first_name)., type: str}
      last_name: {description: As O(last_name)., type: str}
      email: {description: As O(email)., type: str}
      description: {description: As O(description)., type: str}
      tags: {description: As O(tags)., type: list, elements: str}
      categories: {description: As O(categories)., type: raw}
      purge_categories: {description: As O(purge_categories)., type: bool}
      remove_categories: {description: As O(remove_categories)., type: raw}
      keep_owned: {description: As O(keep_owned)., type: bool}
      purge_groups: {description: As O(purge_groups)., type: bool}
      lend_to: {description: As O(lend_to)., type: str}
      take_back_from: {description: As O(take_back_from)., type: str}
      add_context: {description: As O(add_context)., type: str}
      remove_context: {description: As O(remove_context)., type: str}
      repair_contexts: {description: As O(repair_contexts)., type: bool}
      entries_to: {description: As O(entries_to)., type: str}
      only_narrow: {description: As O(only_narrow)., type: bool}
      keep_suspended: {description: As O(keep_suspended)., type: bool, version_added: 1.3.0}
      state: {description: As O(state)., type: str, choices: [present, blocked, absent]}
      force: {description: As O(force)., type: bool}
      assume_revoked: {description: As O(assume_revoked)., type: list, elements: str}
"""

EXAMPLES = r"""
- name: Let a vendor's user publish to one channel, and to nothing else
  mediaops.kaltura.kaltura_service_user:
    user_id: svc-vendor
    categories:
      - path: MediaSpace>site>channels>Biology
        level: contributor
    purge_categories: true
    # Give the token this as its privacy_context.
    add_context: mo2vendor
- name: Stop its sessions at once
  mediaops.kaltura.kaltura_service_user:
    user_id: svc-vendor
    state: blocked

- name: Remove it, and its context
  mediaops.kaltura.kaltura_service_user:
    user_id: svc-vendor
    remove_context: mo2vendor
    state: absent
"""

RETURN = r"""
user:
  description: The user. With O(state=absent), only its C(id) and C(state).
  returned: success
  type: dict
  contains:
    id:
      description: The user's id.
      type: str
    screen_name:
      description: Its screen name.
      type: str
    first_name:
      description: Its first name.
      type: str
    last_name:
      description: Its last name.
      type: str
    email:
      description: Its email address.
      type: str
    description:
      description: Its description, without the collection's marker.
      type: str
    tags:
      description: Its tags.
      type: list
      elements: str
    state:
      description: V(present), V(blocked) or V(absent).
      type: str
    kind:
      description: V(end_user), V(kmc_user) or V(group).
      type: str
    managed:
      description: Whether this collection created it.
      type: bool
    categories:
      description:
        - Its memberships, with C(level), C(active), C(permission_names), and the C(extra_rights) beyond that level.
        - Each has its category's C(id), C(path), C(privacy_contexts), C(privacy), C(listed), C(moderated), C(anyone_publishes) and C(has_children).
      type: list
      elements: dict
    privacy_contexts:
      description: The privacy contexts that all of its categories share.
      type: list
      elements: str
    groups:
      description: The ids of its groups.
      type: list
      elements: str
    listed_category_ids:
      description: The ids that O(categories) resolved to.
      type: list
      elements: int
users:
  description: For each item in order, the keys of RV(user) with C(label), C(changed) and C(changes), or with C(error) and C(failure).
  returned: with O(aggregate)
  type: list
  elements: dict
failed_labels:
  description: The labels of the items that failed, and those of O(skip_labels).
  returned: with O(aggregate)
  type: list
  elements: str
changes:
  description: What was changed, or would be in check mode, in a few words each.
  returned: always
  type: list
  elements: str
  sample: [created user, joined MediaSpace>site>channels>Biology]
"""

from ..module_utils._arguments import with_aggregate
from ..module_utils._module import Module, finish
from ..module_utils._resources.user.ensure_user import USER

ARGUMENTS = with_aggregate(USER.arguments)
run = USER


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
