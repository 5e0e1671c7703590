---
- name: Test kaltura_app_token against the sandbox
  module_defaults:
    group/mediaops.kaltura.all: "{{ setup_sandbox_account.match_groupdict }}"
  block:
    - name: Make a role
      mediaops.kaltura.kaltura_user_role:
        name: Vendor
        preset: read_only
      register: role

    - name: Make a user
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        categories: [MediaSpace>site>channels>Biology]

    - name: Create in check mode
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        role: Vendor
        user_id: svc-vendor
        privacy_context: MediaSpace
        expiry: 1y
      check_mode: true
      register: planned

    - name: Create
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        role: Vendor
        user_id: svc-vendor
        privacy_context: MediaSpace
        expiry: 1y
      register: created

    - name: Create again
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        role: Vendor
        user_id: svc-vendor
        privacy_context: MediaSpace
        expiry: 1y
      register: again

    - name: Change in check mode
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        session_duration: 1h
      check_mode: true
      register: planned_change

    - name: Change
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        session_duration: 1h
      register: changed

    - name: Remove
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        state: absent
      register: removed

    - name: Remove again
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        state: absent
      register: removed_again

    - name: Check each result
      ansible.builtin.assert:
        that:
          - "[planned, created, planned_change, changed, removed] | map(attribute='changed') | list == [true] * 5"
          - again is not changed and removed_again is not changed
          - planned.changes == created.changes and planned_change.changes == changed.changes
          - "'read entries' in created.token.abilities"
          - changed.token.secret == created.token.secret and changed.token.session_duration == 3600
