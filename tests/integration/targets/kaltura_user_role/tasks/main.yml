---
- name: Test kaltura_user_role against the sandbox
  module_defaults:
    group/mediaops.kaltura.all: "{{ setup_sandbox_account.match_groupdict }}"
  block:
    - name: Create in check mode
      mediaops.kaltura.kaltura_user_role:
        name: Vendor
        preset: captions
      check_mode: true
      register: planned

    - name: Create
      mediaops.kaltura.kaltura_user_role:
        name: Vendor
        preset: captions
      register: created

    - name: Create again
      mediaops.kaltura.kaltura_user_role:
        name: Vendor
        preset: captions
      register: again

    - name: Change in check mode
      mediaops.kaltura.kaltura_user_role:
        name: Vendor
        preset: read_only
      check_mode: true
      register: planned_change

    - name: Change
      mediaops.kaltura.kaltura_user_role:
        name: Vendor
        preset: read_only
      register: changed

    - name: Remove
      mediaops.kaltura.kaltura_user_role:
        name: Vendor
        state: absent
      register: removed

    - name: Remove again
      mediaops.kaltura.kaltura_user_role:
        name: Vendor
        state: absent
      register: removed_again

    - name: Check each result
      ansible.builtin.assert:
        that:
          - "[planned, created, planned_change, changed, removed] | map(attribute='changed') | list == [true] * 5"
          - again is not changed and removed_again is not changed
          - planned.changes == created.changes and planned_change.changes == changed.changes
          - "'caption_captionasset.add' in created.role.write_actions"
          - changed.role.id == created.role.id and changed.role.write_actions == []
