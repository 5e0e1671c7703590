---
# From a checkout: "make build", then "ansible-builder build -f playbooks/examples/execution-environment.yml".
version: 3

images:
  base_image:
    # Any RPM-based image with Python 3.10 or later.
    name: fedora:42

dependencies:
  python_interpreter:
    package_system: python3
  ansible_core:
    package_pip: ansible-core>=2.16
  ansible_runner:
    package_pip: ansible-runner
  galaxy:
    collections:
      - name: collection/mediaops-kaltura-1.3.0.tar.gz
        type: file

additional_build_files:
  - src: ../../build/mediaops-kaltura-*.tar.gz
    dest: collection
