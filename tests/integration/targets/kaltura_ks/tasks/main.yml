---
- name: Test kaltura_ks against the sandbox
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

    - name: Make a token
      mediaops.kaltura.kaltura_app_token:
        name: vendor
        role: Vendor
        user_id: svc-vendor
        privacy_context: MediaSpace
        expiry: 1y
      register: vendor

    - name: Start a session
      mediaops.kaltura.kaltura_ks:
        token_id: "{{ vendor.token.id }}"
        token_secret: "{{ vendor.token.secret }}"
        expect_allowed: [media.get]
        expect_refused: [media.delete]
      register: started

    - name: Start a shorter one, in check mode
      mediaops.kaltura.kaltura_ks:
        token_id: "{{ vendor.token.id }}"
        token_secret: "{{ vendor.token.secret }}"
        duration: 5m
      check_mode: true
      register: shorter

    - name: Start one from the secret
      mediaops.kaltura.kaltura_ks:
        source: admin_secret
        user_id: viewer
      register: from_secret

    - name: End it in check mode
      mediaops.kaltura.kaltura_ks:
        ks: "{{ from_secret.session.ks }}"
        state: absent
      check_mode: true
      register: planned_end

    - name: End it
      mediaops.kaltura.kaltura_ks:
        ks: "{{ from_secret.session.ks }}"
        state: absent
      register: ended

    - name: End it again
      mediaops.kaltura.kaltura_ks:
        ks: "{{ from_secret.session.ks }}"
        state: absent
      register: ended_again

    - name: Check each result
      ansible.builtin.assert:
        that:
          - started is not changed and shorter is not changed
          - started.session.allowed == ['media.get'] and started.session.refused == ['media.delete']
          - shorter.session.expires_at < started.session.expires_at
          - planned_end is changed and ended is changed and ended_again is not changed
