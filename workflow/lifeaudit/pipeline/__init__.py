"""The stages of an audit, with files between them, for the workflow's jobs and for `audit`."""
