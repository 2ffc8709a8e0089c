"""The yardstick for `make`: real pictures, and how like them their answers are.

Run it with `python -m tests.benchmarks.corpus`; docs/performance.md has the method.
Only `worker.py` imports the product, so any commit can be measured.
"""
