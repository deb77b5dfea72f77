#pragma once

#include <QDesktopServices>
#include <QObject>
#include <QUrl>

namespace serialglow::test {

/// Takes the place of the system's editor while it exists.
class EditorSpy final : public QObject {
    Q_OBJECT

public:
    EditorSpy() { QDesktopServices::setUrlHandler("file", this, "open"); }
    ~EditorSpy() override { QDesktopServices::unsetUrlHandler("file"); }

    QStringList opened; ///< The names of the files.

public Q_SLOTS:
    void open(const QUrl& url) { opened << url.fileName(); }
};

} // namespace serialglow::test
