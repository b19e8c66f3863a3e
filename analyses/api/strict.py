"""A request's unknown key is refused: ignoring a misspelt one would quietly do something else."""

from typing import Any

from rest_framework import serializers

from traglast.errors import nearest, quoted


class StrictSerializer(serializers.Serializer):
    def to_internal_value(self, data: Any) -> Any:
        known = [name for name, field in self.fields.items() if not field.read_only]
        if isinstance(data, dict) and (unknown := [key for key in data if key not in self.fields][:20]):
            message = "unknown key {}; the nearest known is '{}'"
            raise serializers.ValidationError(
                {quoted(key)[1:-1]: message.format(quoted(key), *nearest(key, known)) for key in unknown}
            )
        return super().to_internal_value(data)
