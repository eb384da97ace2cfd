"""Reports facts about live objects. What they mean for a page is decided in `src/link/live`.

Standard library only, for Python 3.8 and later. `src/model/live.ts` describes the answers.
"""
