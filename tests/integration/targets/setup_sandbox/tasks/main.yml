---
- name: Make a file for the sandbox's output
  ansible.builtin.tempfile:
  register: setup_sandbox_output

- name: Start a sandbox on a free port
  ansible.builtin.shell:
    cmd: '"{{ ansible_playbook_python }}" -m tests.sandbox --port 0 </dev/null >"{{ setup_sandbox_output.path }}" 2>&1 & echo $!'
    chdir: "{{ lookup('ansible.builtin.env', 'ANSIBLE_COLLECTIONS_PATH').split(':')[0] }}/ansible_collections/mediaops/kaltura"
  register: setup_sandbox_process
  changed_when: true
  notify: Stop the sandbox

- name: Wait for its account
  ansible.builtin.wait_for:
    path: "{{ setup_sandbox_output.path }}"
    search_regex: KALTURA_SERVICE_URL=(?P<service_url>\S+) KALTURA_PARTNER_ID=(?P<partner_id>\d+) KALTURA_ADMIN_SECRET=(?P<admin_secret>\w+)\n
  register: setup_sandbox_account
