---
# For partner_access_deliver_tasks: keep each partner's credentials in HashiCorp Vault's key-value store, version 2.
# These tasks run on every run, so they write only when something differs.
- name: Keep the credentials in Vault
  vars:
    vault_url: "{{ lookup('ansible.builtin.env', 'VAULT_ADDR') }}/v1/secret/data/kaltura/{{ partner_access_delivery.name }}"
    vault_headers:
      X-Vault-Token: "{{ lookup('ansible.builtin.env', 'VAULT_TOKEN') }}"
  block:
    - name: Read what Vault holds
      ansible.builtin.uri:
        url: "{{ vault_url }}"
        headers: "{{ vault_headers }}"
        status_code: [200, 404]
      register: vault_stored

    - name: Store the credentials
      ansible.builtin.uri:
        url: "{{ vault_url }}"
        headers: "{{ vault_headers }}"
        method: POST
        body_format: json
        body:
          data: "{{ partner_access_delivery.credentials }}"
      when: vault_stored.json.data.data | default({}) != partner_access_delivery.credentials
      changed_when: true
