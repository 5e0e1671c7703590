---
- name: Test kaltura_service_user against the sandbox
  module_defaults:
    group/mediaops.kaltura.all: "{{ setup_sandbox_account.match_groupdict }}"
  block:
    - name: Create in check mode
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        categories: [MediaSpace>site>channels>Biology]
      check_mode: true
      register: planned

    - name: Create
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        categories: [MediaSpace>site>channels>Biology]
      register: created

    - name: Create again
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        categories: [MediaSpace>site>channels>Biology]
      register: again

    - name: Change in check mode
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        categories: [MediaSpace>site>channels>Chemistry]
        purge_categories: true
      check_mode: true
      register: planned_change

    - name: Change
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        categories: [MediaSpace>site>channels>Chemistry]
        purge_categories: true
      register: changed

    - name: Remove
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        state: absent
      register: removed

    - name: Remove again
      mediaops.kaltura.kaltura_service_user:
        user_id: svc-vendor
        state: absent
      register: removed_again

    - name: Check each result
      ansible.builtin.assert:
        that:
          - "[planned, created, planned_change, changed, removed] | map(attribute='changed') | list == [true] * 5"
          - again is not changed and removed_again is not changed
          - planned.changes == created.changes and planned_change.changes == changed.changes
          - created.user.categories | map(attribute='path') | list == ['MediaSpace>site>channels>Biology']
          - changed.user.categories | map(attribute='path') | list == ['MediaSpace>site>channels>Chemistry']
