#include "app/window/help_viewer.h"

#include <QAction>
#include <QScreen>
#include <QTextTable>

namespace serialglow {
namespace {

/// Qt's Markdown reader puts a table's text right against its lines.
void loosenTables(QTextDocument& document) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (table == nullptr)
            continue;
        QTextTableFormat format = table->format();
        format.setCellPadding(4);
        format.setCellSpacing(0);
        format.setBorderCollapse(true);
        format.setTopMargin(8);
        format.setBottomMargin(8);
        table->setFormat(format);
    }
}

} // namespace

HelpViewer::HelpViewer(QWidget* parent) : QTextBrowser(parent) {
    setObjectName("helpViewer");
    setWindowFlag(Qt::Window);
    setWindowTitle("SerialGlow help");
    setOpenLinks(false);
    document()->setDocumentMargin(16);
    resize(QSize(860, 720).boundedTo(screen()->availableSize() * 0.9));
    connect(this, &QTextBrowser::sourceChanged, this, [this] { loosenTables(*document()); });
    QAction* dismiss = addAction("Close", this, &QWidget::close);
    dismiss->setShortcuts({Qt::Key_Escape, QKeySequence::Close});
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        // Links to source files and the like lead out of the built-in pages.
        if (link.path().endsWith(".md") && !link.path().contains('/'))
            setSource(source().resolved(link), QTextDocument::MarkdownResource);
    });
}

void HelpViewer::open(const QString& page) {
    setSource(QUrl("qrc:/docs/" + page + ".md"), QTextDocument::MarkdownResource);
    show();
    raise();
    activateWindow();
}

QVariant HelpViewer::loadResource(int type, const QUrl& name) {
    constexpr int widestPicture = 640;
    if (type != QTextDocument::ImageResource)
        return QTextBrowser::loadResource(type, name);
    QImage picture =
        QImage(":/docs/images/" + name.fileName())
            .scaledToWidth(qRound(widestPicture * devicePixelRatioF()), Qt::SmoothTransformation);
    picture.setDevicePixelRatio(devicePixelRatioF());
    return picture;
}

} // namespace serialglow
