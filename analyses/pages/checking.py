"""The form of the sign-off, and the conversation beside it."""

from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.db.models import F

from analyses.cases.models import Revision
from analyses.pages.documents import OptionsForm
from analyses.signoff import services
from analyses.signoff.models import LONGEST_COMMENT, Comment, SignOff
from traglast.errors import CaseError, Problem

_STEPS = {
    "submit": services.submit,
    "withdraw": services.withdraw,
    "check": services.check,
    "return": services.send_back,
}
_DONE = {
    "comment": "Your comment is added.",
    "submit": "Submitted for checking.",
    "withdraw": "Withdrawn. The revision is a draft again.",
    "check": "Marked as checked.",
    "return": "Returned to its author.",
    "approve": "Approved. The certificate is signed and stored.",
}


class CheckingForm(OptionsForm):
    """`job` is the result that the user looked at. The options are those of the certificate that approval signs."""

    action = forms.ChoiceField(choices=_DONE, widget=forms.HiddenInput)
    job = forms.UUIDField(required=False, widget=forms.HiddenInput)
    comment = forms.CharField(required=False, max_length=LONGEST_COMMENT, widget=forms.Textarea({"rows": 3}))

    def act(self, user: User, revision: Revision) -> str:
        """Returns what to tell the user."""
        action, comment, job = (self.cleaned_data[name] for name in ("action", "comment", "job"))
        try:
            if action == "comment":
                services.add_comment(user, revision, comment)
            elif action == "approve":
                services.approve(user, revision, comment, job, self.options)
            else:
                _STEPS[action](user, revision, comment, job)
        except CaseError as error:
            raise CaseError(Problem(problem.message, "/comment") for problem in error.problems) from None
        return _DONE[action]


def conversation(revision: Revision) -> list[dict[str, Any]]:
    """Newest first. It includes earlier revisions, so that the reason for a return stands beside its answer."""
    so_far = {"revision__case": revision.case_id, "revision__number__lte": revision.number}
    shared, number = ("created_at", "actor_name"), F("revision__number")
    steps = SignOff.objects.filter(**so_far).values(*shared, "status", number=number, text=F("comment"))
    comments = Comment.objects.filter(**so_far).values(*shared, "text", "pointer", number=number)
    entries: list[Any] = [*steps, *comments]
    return sorted(entries, key=lambda entry: entry["created_at"], reverse=True)
