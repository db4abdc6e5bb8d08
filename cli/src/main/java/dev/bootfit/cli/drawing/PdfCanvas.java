package dev.bootfit.cli.drawing;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** A page of PDF, with the letters that it uses embedded, as journals ask. */
final class PdfCanvas implements Canvas, Closeable {
    private final PDDocument document = new PDDocument();
    private final PDPageContentStream page;
    private final PDType0Font font;

    PdfCanvas(double width, double height) throws IOException {
        PDPage sheet = new PDPage(new PDRectangle((float) width, (float) height));
        document.addPage(sheet);
        // The identifier would otherwise come from the clock, and the same figure would give another file.
        document.setDocumentId(0L);
        font = PDType0Font.load(document, Typeface.parse(), true);
        page = new PDPageContentStream(document, sheet);
        page.transform(new Matrix(1, 0, 0, -1, 0, (float) height));
        page.setLineJoinStyle(1);
    }

    @Override
    public void stroke(Outline outline, Pen pen) throws IOException {
        page.setStrokingColor(part(pen.colour(), 16), part(pen.colour(), 8), part(pen.colour(), 0));
        page.setLineWidth((float) pen.width());
        page.setLineCapStyle(pen.round() ? 1 : 0);
        page.setLineDashPattern(pen.pattern(), 0);
        trace(outline);
        page.stroke();
    }

    @Override
    public void fill(Outline outline, int colour, double opacity) throws IOException {
        page.saveGraphicsState();
        if (opacity < 1) {
            PDExtendedGraphicsState state = new PDExtendedGraphicsState();
            state.setNonStrokingAlphaConstant((float) opacity);
            page.setGraphicsStateParameters(state);
        }
        page.setNonStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
        trace(outline);
        page.fill();
        page.restoreGraphicsState();
    }

    private static float part(int colour, int shift) {
        return ((colour >> shift) & 0xff) / 255f;
    }

    private void trace(Outline outline) throws IOException {
        outline.trace((x, y, starts) -> {
            if (starts) page.moveTo((float) x, (float) y);
            else page.lineTo((float) x, (float) y);
        });
    }

    @Override
    public void text(String text, double x, double y, double size, boolean turned) throws IOException {
        page.beginText();
        page.setTextMatrix(
                turned
                        ? new Matrix(0, -1, -1, 0, (float) x, (float) y)
                        : new Matrix(1, 0, 0, -1, (float) x, (float) y));
        for (Typeface.Run run : Typeface.runs(text)) {
            page.setFont(font, (float) (size * run.scale()));
            page.setTextRise((float) (size * run.rise()));
            page.showText(Typeface.get().drawable(run.text()));
        }
        page.endText();
    }

    @Override
    public void clip(Box box) throws IOException {
        page.saveGraphicsState();
        trace(box.outline());
        page.clip();
    }

    @Override
    public void unclip() throws IOException {
        page.restoreGraphicsState();
    }

    void save(OutputStream out) throws IOException {
        page.close();
        // Packed objects need PDF 1.6, which pdfTeX warns of.
        document.save(out, CompressParameters.NO_COMPRESSION);
    }

    @Override
    public void close() throws IOException {
        document.close();
    }
}
