"""What each of Kaltura's actions really does, observed on a real server. It shares no code with the collection.

    KALTURA_TEST_URL=http://127.0.0.1:8800 python -m tests.observation [action ...]

The server needs its batch workers and eSearch. KALTURA_TEST_CONSOLE_SECRET is needed to turn on two features.
Named actions are redone and merged into tests/samples/observed.json.

Each action is called by a token that has that action alone, in a USER and in an ADMIN session, on objects in a category
that its user manages (visible) and in one where it is no member (hidden). An effect is written as
"<session> <verb> <thing> <kind of entry> <place>":

    reads     its marker came back, and its id, or the id of what it hangs on, was given
    finds     its marker or id came back, and neither id was given
    copies    its marker is now in another object
    changes, deletes, adds, places, unplaces    as an administrator sees it afterwards

A user counts as found only by a detail of the profile, since nearly every object names its owner's id. What goes with a
deleted entry is not listed. A thing whose name starts with "own_" is the token's own user's.

Two more lists qualify some of an action's effects: "only_the_id" has the finds that gave an id and no marker, and
"only_by_response_profile" has what came back only when the call carried a response profile.
"""
