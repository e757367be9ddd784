<!-- licence -->
<?xml version="1.0"?>
<!DOCTYPE robot [<!ENTITY pi "3.14"><!ELEMENT robot ANY>]>
<robot name="<R&D>" xmlns:a="b"><!-- a -- b -->
<sensor:camera drake:rate='&pi;'/><![CDATA[ < ]]></robot>
