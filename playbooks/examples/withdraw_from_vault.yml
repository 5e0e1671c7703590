---
# For partner_access_withdraw_tasks: remove what deliver_to_vault.yml has stored, with all its versions.
# These tasks run on every run that has the partner as absent, so they delete only when something is there.
- name: Remove the credentials from Vault
  vars:
    vault_url: "{{ lookup('ansible.builtin.env', 'VAULT_ADDR') }}/v1/secret/metadata/kaltura/{{ partner_access_delivery.name }}"
    vault_headers:
      X-Vault-Token: "{{ lookup('ansible.builtin.env', 'VAULT_TOKEN') }}"
  block:
    - name: See whether Vault holds anything
      ansible.builtin.uri:
        url: "{{ vault_url }}"
        headers: "{{ vault_headers }}"
        status_code: [200, 404]
      register: vault_stored

    - name: Delete the credentials
      ansible.builtin.uri:
        url: "{{ vault_url }}"
        headers: "{{ vault_headers }}"
        method: DELETE
        status_code: [204]
      when: vault_stored.status == 200
      changed_when: true
