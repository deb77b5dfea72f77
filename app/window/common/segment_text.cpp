#include "app/window/common/segment_text.h"

#include "app/window/common/controls.h"

namespace serialglow {

QString describeSegment(const DisplaySpec& spec, Segment segment) {
    const QString name =
        segment == Segment::Point
            ? "Decimal point"
            : QString("Segment %1 (%2)").arg(toQt(lettersOf(Segments{}.with(segment))), placeName(segment));
    if (spec.bitOf == nullptr)
        return name + ": this display takes characters, not a bit for each segment";
    const std::optional<int> bit = spec.bitOf(segment);
    if (!bit)
        return name + ": not on this display";
    return name +
           QString(": bit %1, hex %2").arg(*bit).arg(toQt(hexText(static_cast<std::uint8_t>(1U << *bit))));
}

} // namespace serialglow
