#pragma once

#include <QStringList>

namespace serialglow {

/// What may be read for a program that somebody else wrote. Links count as what they lead to.
class Fence {
public:
    /// Keeps nothing out.
    Fence() = default;
    /// These files, and all that is in these folders.
    explicit Fence(const QStringList& places);

    bool isUp() const { return isUp_; }
    bool allows(const QString& path) const;
    /// Those of its places that lie directly in `folder`.
    QStringList namesIn(const QString& folder) const;

private:
    bool isUp_ = false;
    QStringList places_;
    QStringList realPlaces_;
};

} // namespace serialglow
