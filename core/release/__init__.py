"""Checking, comparing and publishing bundles."""

from ballscrew.host.publisher import Publisher
from ballscrew.records.release import Receipt, Release
from ballscrew.release.comparing import Difference, diff
from ballscrew.release.publishing import publish
from ballscrew.release.verifying import Verification, verify

__all__ = ["Difference", "Publisher", "Receipt", "Release", "Verification", "diff", "publish", "verify"]
