"""A small stateful stand-in for Kaltura, for tests and the demo. tests/contract holds it to the real server."""
